# A bar with a slanted edge crack is pulled open. As the crack grows, it twists to face the load.
version: 2
title: A slanted crack that twists, in 3D
units: { length: mm, force: N }
parameters:
  slant: 30 * pi/180          # of the initial crack, about its direction of growth
  depth: 3
mesh:
  box: { from: [0, -5, -3], to: [10, 5, 3], divisions: [40, 40, 24] }
model:
  kinematics: 3d
  damage: AT1
  length: 0.5
  correctToughness: false     # so the cells add to Gc; check says how much
materials:
  - { E: 3000, nu: 0.35, Gc: 0.3 }
cracks:
  - points:
      - [0, -3*tan(slant), -3]
      - [depth, -3*tan(slant), -3]
      - [depth, 3*tan(slant), 3]
      - [0, 3*tan(slant), 3]
boundaries:
  - { group: bottom, displacement: { x: 0, y: -t*(1 - x/10), z: 0 } }
  - { group: top, displacement: { x: 0, y: t*(1 - x/10), z: 0 } }
time:
  - { to: 0.02, step: 0.01 }
  - { to: 0.06, step: 0.005 }
  - { to: 0.1, step: 0.01 }
coupling: { tolerance: 0.005 }
solver: { tolerance: 1.0e-7 }
