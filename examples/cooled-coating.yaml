# A brittle coating shrinks more than the steel under it. As the two cool, the coating cracks across,
# and then peels. For the stresses alone, set model.damage to none.
version: 2
title: A coating that cracks as it cools
units: { length: mm, force: N }
mesh:
  rectangle: { from: [0, 0], to: [12, 2], divisions: [180, 30], cells: tensor }
groups:
  coating: y >= 1
model:
  kinematics: plane-stress
  damage: AT1
  split: none                 # shear peels it too
  length: 0.15
  referenceTemperature: 320
materials:
  - { E: 210000, nu: 0.3, expansion: 12e-6, unbreakable: true }
  - { group: coating, E: 10000, nu: 0.3, expansion: 50e-6, Gc: 0.25, unbreakable: false }
temperature: 320 - 300*t
boundaries:
  - { group: left, displacement: { x: 0 } }
  - { group: bottom, displacement: { y: 0 } }
time:
  - { to: 1, step: 0.025 }
coupling: { tolerance: 0.002 }
output: { every: 2 }
