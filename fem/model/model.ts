import type { materials } from '#dist/kernels.js';
import type { Group, Mesh, Point } from '../../meshes/mesh.ts';
import type { MethodChoice } from '../../solver/methods/methods.ts';
import type { KeyPath } from './errors.ts';
import type { Formula } from './formula.ts';
import type { CRACK_LAWS, SOFTENINGS, SPLITS } from './laws.ts';

export const AXES = ['x', 'y', 'z'] as const;
export type Axis = (typeof AXES)[number];

/** The mesh that each kind of model needs, and the displacement components that it has. */
export const KINEMATICS = {
  'anti-plane': { dimension: 2, axes: ['z'] },
  'plane-strain': { dimension: 2, axes: ['x', 'y'] },
  'plane-stress': { dimension: 2, axes: ['x', 'y'] },
  axisymmetric: { dimension: 2, axes: ['x', 'y'] },
  '3d': { dimension: 3, axes: ['x', 'y', 'z'] },
} satisfies Record<string, { dimension: 2 | 3; axes: Axis[] }>;
export type Kinematics = keyof typeof KINEMATICS;

export const IRREVERSIBILITIES = ['bounds', 'history', 'clamp'] as const;
export const SCHEMES = ['staggered', 'single-pass', 'lagged'] as const;
export const CONDITION_KINDS = [
  'displacement',
  'traction',
  'force',
  'pressure',
  'rotation',
  'moment',
  'spring',
] as const;
export type FieldName = 'displacement' | 'damage';
/** The parameters of the other materials join these. */
export const MATERIAL_PROPERTIES = [
  'E',
  'nu',
  'lambda',
  'mu',
  'Gc',
  'KIc',
  'strength',
  'expansion',
  'density',
] as const;
export type MaterialProperty = (typeof MATERIAL_PROPERTIES)[number] | (string & {});

export type MaterialModel = (typeof materials)[number];

export interface Material {
  /** Everywhere, if absent. */
  readonly cells?: Int32Array;
  readonly properties: Partial<Record<MaterialProperty, Formula>>;
}

/** A group that moves as one body. */
export interface RigidGroup {
  readonly path: KeyPath;
  readonly name: string;
  readonly group: Group;
  /** The point whose motion and forces are given. The group's centroid, if absent. */
  readonly centre?: Point;
}

/** Bonds the facets of two groups that face each other, whether or not their meshes match. */
export interface Tie {
  readonly path: KeyPath;
  readonly sides: readonly [Group, Group];
  /** No wider gap is bridged. */
  readonly reach: number;
}

/** One component of a support or a load. A pressure and a support along the normal have one for every axis. */
export interface Condition {
  readonly kind: (typeof CONDITION_KINDS)[number] | 'normal' | 'gravity';
  readonly groupName: string;
  readonly group: Group;
  readonly axis: Axis;
  readonly value: Formula;
  /** If present, the value is of this body's centre, and not of the group's nodes. */
  readonly rigid?: RigidGroup;
}

export const isLoad = ({ kind }: Condition): boolean =>
  !['displacement', 'rotation', 'normal', 'spring'].includes(kind);

export const PROBE_KINDS = ['at', 'between', 'along'] as const;

/** A point, a gauge or a line at which results are read. probes.ts finds it in the mesh. */
export interface Probe {
  readonly name: string;
  readonly kind: (typeof PROBE_KINDS)[number];
  readonly points: readonly Point[];
}

/** Everything that defines a simulation. */
export interface Model {
  readonly mesh: Mesh;
  readonly kinematics: Kinematics;
  /** 1 in 3D and in axisymmetry. */
  readonly thickness: number;
  readonly damage: keyof typeof CRACK_LAWS;
  readonly softening: keyof typeof SOFTENINGS;
  readonly split: (typeof SPLITS)[number];
  /** Of the star-convex split; 0 for the others. */
  readonly gammaStar: number;
  readonly hybrid: boolean;
  readonly irreversibility: (typeof IRREVERSIBILITIES)[number];
  /** 0 with no crack law. */
  readonly length: number;
  /** If present, cells are bisected down to this size wherever damage grows. */
  readonly finestCell?: number;
  /** Gc is reduced so that a crack in cells of this size costs the Gc given. 0 leaves it as it is. */
  readonly correctedCell: number;
  readonly sharpTips: boolean;
  readonly viscosity: number;
  readonly residualStiffness: number;
  /** A later material overrides an earlier one, and a later support an earlier one. */
  readonly materials: readonly Material[];
  /** Those beside the elastic one that any cell may have. */
  readonly materialModels: readonly MaterialModel[];
  readonly conditions: readonly Condition[];
  readonly rigidGroups: readonly RigidGroup[];
  readonly ties: readonly Tie[];
  /** 1 for each cell that takes no damage. */
  readonly unbreakable: Uint8Array;
  /** The nodes that keep a damage of zero: those of such cells, and of boundaries that say so. */
  readonly intact: Int32Array;
  readonly temperature?: Formula;
  /** At which there is no thermal strain. */
  readonly referenceTemperature: number;
  readonly initialDamage: Formula;
  /** The corners of each line, or in 3D of each planar polygon. */
  readonly cracks: readonly (readonly Point[])[];
  readonly probes: readonly Probe[];
  /** The end of each step. The first step begins at zero. Under control there is only t = 1, at which the loads are examined. */
  readonly times: Float64Array;
  /** The steps are in the crack's size, or in the opening of the gauge of this name, and t is found. */
  readonly control?: { readonly by: string; readonly step: number; readonly until: number };
  readonly coupling: {
    scheme: (typeof SCHEMES)[number];
    tolerance: number;
    maxPasses: number;
    accelerate: boolean;
  };
  /** Whether a support that prescribes every component also reports the reactions at its nodes that a later roller holds. */
  readonly wholeGrips: boolean;
  /** The settings that the user gave outright, such as `model.sharpTips`. They get no warning. */
  readonly stated: ReadonlySet<string>;
  readonly solver: { tolerance: number } & Record<FieldName, MethodChoice>;
}

export function axesOf(kinematics: Kinematics): readonly Axis[] {
  return KINEMATICS[kinematics].axes;
}
