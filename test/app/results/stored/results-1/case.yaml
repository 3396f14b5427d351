version: 1
title: A stored strip
mesh: { file: mesh.msh }
model: { kinematics: plane-strain, length: 0.4, irreversibility: history }
materials:
  - { E: 1000, nu: 0.3, Gc: 0.1 }
  - { group: weak, Gc: 0.05 }
boundaries:
  - { group: left, displacement: { x: 0, y: 0 } }
  - { group: right, displacement: { x: t } }
time:
  - { to: 0.028, step: 0.004 }
output: { every: 0 }
