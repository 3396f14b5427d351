# Winkler's concrete panel is held at its foot and lifted 30 mm from the end of its arm. A crack curves away
# from the inner corner. The tests peaked at 6.7 to 7.6 kN, near 0.2 mm.
# The strength and Gc are not fitted here. They are those of the models of these tests in
# github.com/PSAAPGroupLinder/lShapedPanelBenchmark; values of Gc from 0.065 to 0.095 N/mm are in use.
version: 2
title: Winkler's L-shaped concrete panel
units: { length: mm, force: N }
mesh:
  polygon:
    outline: [[0, 0], [250, 0], [250, 250], [500, 250], [500, 500], [0, 500]]
    nodes: { load: [470, 250] }
    size: 12
    refine:
      - { along: [[250, 250], [170, 268], [10, 272]], within: 25, size: 1.6 }
model:
  kinematics: plane-strain
  thickness: 100
  damage: PF-CZM
  softening: cornelissen
  split: spectral
  hybrid: true
  length: 8
  correctToughness: false     # as in the published models
materials:
  - { E: 25850, nu: 0.18, Gc: 0.089, strength: 2.65 }
boundaries:
  - { group: bottom, displacement: { x: 0, y: 0 } }
  - { group: load, displacement: { y: t } }
time:
  - { to: 0.3, step: 0.01 }
  - { to: 0.8, step: 0.025 }
coupling: { tolerance: 0.001 }
output: { every: 5 }
