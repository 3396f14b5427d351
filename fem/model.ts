import type { Group, Mesh } from '../meshes/mesh.ts';
import type { MethodChoice } from '../solver/methods.ts';
import type { Field } from './field.ts';

export const AXES = ['x', 'y', 'z'] as const;
export type Axis = (typeof AXES)[number];

/** The mesh that each kind of model needs, and the displacement components that it has. */
export const KINEMATICS = {
  'anti-plane': { dimension: 2, axes: ['z'] },
  'plane-strain': { dimension: 2, axes: ['x', 'y'] },
  'plane-stress': { dimension: 2, axes: ['x', 'y'] },
  '3d': { dimension: 3, axes: ['x', 'y', 'z'] },
} satisfies Record<string, { dimension: 2 | 3; axes: Axis[] }>;
export type Kinematics = keyof typeof KINEMATICS;

export const IRREVERSIBILITIES = ['bounds', 'history', 'clamp'] as const;
export const SCHEMES = ['staggered', 'single-pass', 'lagged'] as const;
export const CONDITION_KINDS = ['displacement', 'traction', 'force'] as const;
export const MATERIAL_PROPERTIES = ['E', 'nu', 'lambda', 'mu', 'Gc'] as const;
export type MaterialProperty = (typeof MATERIAL_PROPERTIES)[number];

export interface Material {
  /** Everywhere, if absent. */
  readonly cells?: Int32Array;
  readonly properties: Partial<Record<MaterialProperty, Field>>;
}

/** One component of a support or a load. */
export interface Condition {
  readonly kind: (typeof CONDITION_KINDS)[number];
  readonly groupName: string;
  readonly group: Group;
  readonly axis: Axis;
  readonly value: Field;
}

/** Everything that defines a simulation. */
export interface Model {
  readonly mesh: Mesh;
  readonly kinematics: Kinematics;
  /** 1 in 3D. */
  readonly thickness: number;
  readonly irreversibility: (typeof IRREVERSIBILITIES)[number];
  readonly length: number;
  readonly viscosity: number;
  readonly residualStiffness: number;
  /** A later material overrides an earlier one, and a later support an earlier one. */
  readonly materials: readonly Material[];
  readonly conditions: readonly Condition[];
  readonly initialDamage: Field;
  /** The end of each step. The first step begins at zero. */
  readonly times: Float64Array;
  readonly coupling: { scheme: (typeof SCHEMES)[number]; tolerance: number; maxPasses: number };
  readonly solver: { tolerance: number; displacement: MethodChoice; damage: MethodChoice };
}

export function axesOf(kinematics: Kinematics): readonly Axis[] {
  return KINEMATICS[kinematics].axes;
}
