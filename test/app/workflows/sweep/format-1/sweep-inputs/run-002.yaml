version: 1
parameters: { E: 200, Gc: 0.01, steps: 1 }
mesh:
  rectangle: { from: [ 0, 0 ], to: [ 2, 1 ], divisions: [ 8, 4 ] }
model: { kinematics: plane-strain, length: 1, residualStiffness: 0 }
materials:
  - { E: E, nu: 0.25, Gc: Gc }
boundaries:
  - { group: left, displacement: { x: 0 } }
  - { group: bottom, displacement: { y: 0 } }
  - { group: right, displacement: { x: 0.01*t } }
time:
  - { to: 1, step: 1/steps }
output: { every: 0 }
coupling:
  maxPasses: 1
  tolerance: 1e-12
