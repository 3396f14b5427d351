// Each specimen's drawing, fixtures and gauge. The crack runs along y = 0, towards +x, and t is the load's displacement.
import type { Pair, ShapeKeys, Sketch } from '../../meshes/polygon/sketch.ts';
import type { Case } from './schema.ts';
import { armHeight, LENGTHS, type Specimen, type SpecimenType } from './specimen-handbook.ts';

export interface Rig {
  readonly drawing: Pick<Sketch, 'outline' | 'slits' | 'size'> & Partial<Sketch>;
  readonly fixtures: Case['boundaries'];
  /** Where the gauge spans the crack. */
  readonly mouth: Pair;
  /** What steers the test, if its crack would jump under a rising displacement. */
  readonly control?: 'mouth' | 'crack-size';
  /** Regions of one name that cannot break, given the width of the damage to one side of a crack. */
  readonly guarded?: (reach: number) => ShapeKeys[];
}

const pins = (lower: string, upper: string): Case['boundaries'] => [
  { group: lower, rigid: true, displacement: { x: 0, y: 0 } },
  { group: upper, rigid: true, displacement: { x: 0, y: 't' } },
];

const slit = (from: number, to: number): Sketch['slits'] => [{ name: 'crack', from: [from, 0], to: [to, 0] }];

function compactTension({ width: W, crack }: Specimen): Rig {
  const bore = (name: string, side: number): Sketch['holes'][number] => ({
    name,
    center: [0, side * 0.275 * W],
    radius: W / 8,
  });
  return {
    drawing: {
      outline: { from: [-W / 4, -0.6 * W], to: [W, 0.6 * W] },
      holes: [bore('lower-pin', -1), bore('upper-pin', 1)],
      slits: slit(-W / 4, crack),
      size: W / 40,
    },
    fixtures: pins('lower-pin', 'upper-pin'),
    mouth: [-W / 4, 0],
  };
}

/** The beam stands upright, so that its crack lies as the others do. */
function threePointBend({ width: W, crack }: Specimen): Rig {
  const half = (LENGTHS.span * W) / 2;
  return {
    drawing: {
      outline: { from: [0, -half - W / 4], to: [W, half + W / 4] },
      slits: slit(0, crack),
      nodes: { pin: [0, -half], roller: [0, half], punch: [W, 0] },
      size: W / 12,
      refine: [{ from: [0, -W / 4], to: [W, W / 4], within: 0, size: W / 40 }],
    },
    fixtures: [
      { group: 'pin', displacement: { x: 0, y: 0 } },
      { group: 'roller', displacement: { x: 0 } },
      { group: 'punch', displacement: { x: '-t' } },
    ],
    mouth: [0, 0],
    guarded: () => [
      { name: 'pads', center: [W, 0], radius: W / 12 },
      ...[-half, half].map((y) => ({ name: 'pads', center: [0, y], radius: W / 5 })),
    ],
  };
}

function singleEdge({ width: W, crack }: Specimen): Rig {
  const half = (LENGTHS.edge * W) / 2;
  return {
    drawing: {
      outline: { from: [0, -half], to: [W, half] },
      slits: slit(0, crack),
      size: W / 10,
      refine: [{ from: [0, -W / 4], to: [W, W / 4], within: 0, size: W / 40 }],
    },
    fixtures: pins('bottom', 'top'),
    mouth: [0, 0],
    control: 'mouth',
  };
}

function centreCracked({ width: W, crack }: Specimen): Rig {
  const half = (LENGTHS.centre * W) / 2;
  return {
    drawing: {
      outline: { from: [-W / 2, -half], to: [W / 2, half] },
      slits: slit(-crack, crack),
      size: W / 10,
      refine: [{ from: [-W / 2, -W / 5], to: [W / 2, W / 5], within: 0, size: W / 50 }],
    },
    fixtures: [
      { group: 'bottom', displacement: { x: 0, y: 0 } },
      { group: 'top', displacement: { x: 0, y: 't' } },
    ],
    mouth: [0, 0],
    control: 'crack-size',
  };
}

/** Left free, the crack would turn and break off an arm. Unbreakable arms guide it, as side grooves do in a test. */
function doubleCantilever(specimen: Specimen): Rig {
  const { width: W, crack } = specimen;
  const h = armHeight(specimen);
  return {
    drawing: {
      outline: { from: [0, -h], to: [W, h] },
      slits: slit(0, crack),
      nodes: { 'lower-hinge': [0, -h / 2], 'upper-hinge': [0, h / 2] },
      size: h / 14,
    },
    fixtures: [
      { group: 'lower-hinge', displacement: { x: 0, y: 0 } },
      { group: 'upper-hinge', displacement: { x: 0, y: 't' } },
    ],
    mouth: [0, 0],
    guarded: (reach) =>
      [-1, 1].map((side) => ({ name: 'arms', from: [-W, side * reach], to: [2 * W, side * W] })),
  };
}

export const RIGS: Record<SpecimenType, (specimen: Specimen) => Rig> = {
  'compact-tension': compactTension,
  'three-point-bend': threePointBend,
  'single-edge-tension': singleEdge,
  'centre-cracked-tension': centreCracked,
  'double-cantilever': doubleCantilever,
};
