# A quarter of a long plate with a centre crack, pulled by a traction. Past the peak, both the force and the
# displacement must fall for the crack to grow slowly. So the steps are in the crack's size, and the solver finds t.
version: 2
title: A centre crack that snaps back
units: { length: mm, force: N }
parameters:
  crack: 15                   # half of its length
mesh:
  polygon:
    outline: { from: [0, 0], to: [50, 150] }
    nodes: { tip: [crack, 0] }
    size: 6
    refine:
      - { from: [crack - 3, 0], to: [50, 2], size: 0.25 }
groups:
  ligament: y == 0 and x >= crack
model:
  kinematics: plane-strain
  damage: AT1
  length: 1
materials:
  - { E: 3000, nu: 0.35, Gc: 0.3 }
boundaries:
  - { group: left, displacement: { x: 0 } }
  - { group: ligament, displacement: { y: 0 } }
  - { group: top, traction: { y: t } }
control: { by: crack-size, step: 0.4, until: 15 }
coupling: { tolerance: 0.002 }
