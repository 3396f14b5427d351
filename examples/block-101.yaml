# A block with an edge crack is pulled apart (section 5.2, which gives no load or moduli).
# After Ishii, Yamamoto and Takaishi, Mathematics 9 (2021) 2248. The paper's length is far below the
# cell size, so crackfield warns: this case tests the discrete equations, not the physics.
version: 1
title: Mode I crack in a block, on 101 × 101 × 102 nodes
parameters:
  width: 0.1                  # of the initial crack's blur
  rate: 3                     # how fast each grip moves
mesh:
  box: { from: [-1, -1, -0.5], to: [1, 1, 0.5], divisions: [100, 100, 101] }
model:
  kinematics: 3d
  damage: AT2
  irreversibility: clamp
  length: 0.001
  viscosity: 0.001
  residualStiffness: 1.0e-7
materials:
  - { E: 2.6, nu: 0.3, Gc: 0.5 }
initialDamage: exp(-(y/width)^2) / (1 + exp((x + 0.5)/width))
boundaries:
  - { group: bottom, displacement: { x: 0, y: -rate*t, z: 0 } }
  - { group: top, displacement: { x: 0, y: rate*t, z: 0 } }
  - { group: back, displacement: { z: 0 } }
  - { group: front, displacement: { z: 0 } }
time:
  - { to: 4, step: 0.05 }
coupling: { scheme: lagged }
output: { every: 10 }
