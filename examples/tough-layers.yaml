# A strip is wedged open. Its crack meets two slanted pairs of layers: it follows each weak layer for a while,
# then breaks through the tough one behind it. The mesh refines itself along the crack, so try another lean.
version: 2
title: A crack meeting layers of different toughness
units: { length: mm, force: N }
parameters:
  lean: 15                    # how far a layer moves along x between the strip's middle and its top
mesh:
  polygon:
    outline: { from: [0, -15], to: [54, 15] }
    slits:
      - [[0, 0], [8, 0]]
    regions:
      - { name: weak, points: [[16 - lean, -15], [19 - lean, -15], [19 + lean, 15], [16 + lean, 15]] }
      - { name: tough, points: [[19 - lean, -15], [22 - lean, -15], [22 + lean, 15], [19 + lean, 15]] }
      - { name: weak, points: [[34 - lean, -15], [37 - lean, -15], [37 + lean, 15], [34 + lean, 15]] }
      - { name: tough, points: [[37 - lean, -15], [40 - lean, -15], [40 + lean, 15], [37 + lean, 15]] }
    size: 1.5
  adapt: true
model:
  kinematics: plane-strain
  damage: AT1
  split: spectral
  hybrid: true
  length: 0.75
  correctToughness: false     # so the cells add to Gc; check says how much
materials:
  - { E: 3000, nu: 0.35, Gc: 0.3 }
  - { group: weak, Gc: 0.2 }
  - { group: tough, Gc: 0.45 }
boundaries:
  - { group: bottom, displacement: { x: 0, y: -t*(1 - x/60) } }
  - { group: top, displacement: { x: 0, y: t*(1 - x/60) } }
time:
  - { to: 0.3, step: 0.005 }
stop: { forceFraction: 0.02 }
coupling: { tolerance: 0.002 }
output: { every: 2 }
