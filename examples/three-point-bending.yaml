# A notched concrete beam is pressed at mid-span. The cohesive law takes the strength as an input,
# so the length only has to be small beside the ligament.
version: 2
title: Notched concrete beam in three-point bending
units: { length: mm, force: N }
mesh: { file: three-point-bending.msh }
model:
  kinematics: plane-strain
  thickness: 100
  damage: PF-CZM
  softening: cornelissen
  split: spectral
  hybrid: true
  length: 2.5
  correctToughness: false     # as in the published models
materials:
  - { E: 20000, nu: 0.2, Gc: 0.113, strength: 2.4 }
boundaries:
  - { group: pin, displacement: { x: 0, y: 0 } }
  - { group: roller, displacement: { y: 0 } }
  - { group: punch, displacement: { y: -t } }
time:
  - { to: 0.3, step: 0.01 }
  - { to: 2, step: 0.04 }
stop: { forceFraction: 0.05 }
coupling: { tolerance: 0.001 }
output: { every: 5 }
