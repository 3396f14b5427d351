# The field's standard benchmark: a square with a slit to its centre is pulled apart.
# The crack crosses the ligament in one step, just after the peak force.
version: 2
title: Single-edge notched plate in tension
units: { length: mm, force: N }
mesh: { file: notched-tension.msh }
model:
  kinematics: plane-strain
  damage: AT2
  irreversibility: history
  length: 0.015
  correctToughness: false     # this and the next are as in the published benchmark
  sharpTips: false
materials:
  - { E: 210000, nu: 0.3, Gc: 2.7 }
boundaries:
  - { group: bottom, displacement: { x: 0, y: 0 } }
  - { group: top, displacement: { y: t } }
time:
  - { to: 0.005, step: 0.00025 }
  - { to: 0.0065, step: 0.00002 }
output: { every: 5, jRadius: 0.2 }
