# A square with a slit to its centre is sheared, and the crack curves down to the far corner.
# With no split, compression would drive damage too, and the crack would run straight on.
version: 2
title: Single-edge notched plate in shear
units: { length: mm, force: N }
mesh: { file: notched-shear.msh }
model:
  kinematics: plane-strain
  damage: AT2
  split: spectral
  hybrid: true                # false puts the split in the stress too
  irreversibility: history
  length: 0.015
  correctToughness: false     # this and the next are as in the published benchmark
  sharpTips: false
materials:
  - { E: 210000, nu: 0.3, Gc: 2.7 }
boundaries:
  - { group: bottom, displacement: { x: 0, y: 0 } }
  - { group: top, displacement: { x: t, y: 0 } }
  - { group: left, displacement: { y: 0 } }
  - { group: right, displacement: { y: 0 } }
time:
  - { to: 0.008, step: 0.001 }
  - { to: 0.015, step: 0.0002 }
coupling: { tolerance: 0.001 }
output: { every: 2, crackTip: true, wholeGrips: true }
