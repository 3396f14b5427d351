# A plate is pulled by two pins. The crack from its notch swerves into a hole and stops there, until a
# second crack starts on the far side. The mesh refines itself along both, so try another offset.
version: 2
title: A notched plate with a hole
units: { length: mm, force: N }
parameters:
  notch: 10
  offset: 14                  # of the hole's centre, below the notch
mesh:
  polygon:
    outline: { from: [0, 0], to: [65, 120] }
    holes:
      - { center: [36.5, 65 - offset], radius: 10 }
      - { name: lower-pin, center: [20, 20], radius: 5 }
      - { name: upper-pin, center: [20, 100], radius: 5 }
    slits:
      - [[0, 65], [notch, 65]]
    size: 2.5
  adapt: true
model:
  kinematics: plane-strain
  thickness: 15
  damage: AT1
  split: spectral
  hybrid: true
  length: 0.75
  correctToughness: false     # so the cells add to Gc; check says how much
materials:
  - { E: 3000, nu: 0.35, Gc: 0.3 }
boundaries:
  - { group: lower-pin, displacement: { x: 0, y: 0 } }
  - { group: upper-pin, displacement: { x: 0, y: t } }
time:
  - { to: 1, step: 0.01 }
stop: { forceFraction: 0.02 }
coupling: { tolerance: 0.002 }
output: { every: 2 }
