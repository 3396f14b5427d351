version: 1
title: A cracked plate in plane stress, loaded, eased and loaded again
mesh:
  rectangle: { from: [0, 0], to: [1, 1], divisions: [40, 40] }
model: { kinematics: plane-stress, thickness: 2, irreversibility: history, length: 0.05, viscosity: 0.001 }
materials:
  - { E: 210000, nu: 0.3, Gc: 2.7 }
initialDamage: exp(-abs(y - 0.5)/0.05) / (1 + exp((x - 0.3)/0.01))
boundaries:
  - { group: bottom, displacement: { x: 0, y: 0 } }
  - { group: top, displacement: { y: "t + 0.002*sin(800*t)" } }
time:
  - { to: 0.012, step: 0.0005 }
coupling: { scheme: single-pass, tolerance: 1.0e-6 }
