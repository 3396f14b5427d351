# The quarter plate of PhaseFieldX's example of a snap-back, in kN and mm.
version: 1
title: A centre crack under crack-size control
mesh:
  rectangle: { from: [0, 0], to: [1, 3], divisions: [100, 300], cells: tensor }
groups:
  ligament: y == 0 and x >= 0.3
model: { kinematics: plane-strain, damage: AT2, length: 0.025, sharpTips: false }
materials:
  - { E: 210, nu: 0.3, Gc: 0.0027 }
boundaries:
  - { group: left, displacement: { x: 0 } }
  - { group: ligament, displacement: { y: 0 } }
  - { group: top, traction: { y: t } }
control: { by: crack-size, step: 0.01, until: 0.5 }
output: { every: 0 }
