version: 1
title: A cracked plate in plane strain, with the default scheme
mesh:
  rectangle: { from: [0, 0], to: [1, 1], divisions: [40, 40] }
model: { kinematics: plane-strain, thickness: 2, irreversibility: bounds, length: 0.05, viscosity: 0 }
materials:
  - { E: 210000, nu: 0.3, Gc: 2.7 }
initialDamage: exp(-abs(y - 0.5)/0.05) / (1 + exp((x - 0.3)/0.01))
boundaries:
  - { group: bottom, displacement: { x: 0, y: 0 } }
  - { group: top, displacement: { y: "t" } }
time:
  - { to: 0.012, step: 0.0005 }
coupling: { scheme: staggered, tolerance: 1.0e-6 }
