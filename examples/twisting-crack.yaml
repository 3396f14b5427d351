# A bar with a slanted edge crack is pulled. As the crack grows, it twists to face the load.
version: 1
title: A slanted crack that twists, in 3D
units: { length: mm, force: N }
parameters:
  slant: 30 * pi/180          # of the initial crack, about its direction of growth
  depth: 3
mesh:
  box: { from: [0, -5, -3], to: [10, 5, 3], divisions: [30, 30, 18] }
model:
  kinematics: 3d
  damage: AT1
  length: 0.7
materials:
  - { E: 3000, nu: 0.35, Gc: 0.3 }
cracks:
  - points:
      - [0, -3*tan(slant), -3]
      - [depth, -3*tan(slant), -3]
      - [depth, 3*tan(slant), 3]
      - [0, 3*tan(slant), 3]
boundaries:
  - { group: bottom, displacement: { x: 0, y: 0, z: 0 } }
  - { group: top, displacement: { x: 0, y: t, z: 0 } }
time:
  - { to: 0.05, step: 0.025 }
  - { to: 0.15, step: 0.005 }
stop: { forceFraction: 0.05 }
coupling: { tolerance: 0.005 }
solver: { tolerance: 1.0e-7 }
