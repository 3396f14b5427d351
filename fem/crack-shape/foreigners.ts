// What the domain integrals have no term for, in 2D and in 3D.
import { nodesOf } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import type { CellMaterials } from '../model/materials.ts';
import type { Axis, Condition, Model } from '../model/model.ts';

export interface Foreigner {
  readonly what: string;
  readonly node: number;
}

/** Moduli within this part of each other are of one material. */
const SAME = 1e-3;

/** Those at any of these nodes. A support that stands for a symmetry does not count. */
export function loadsAndSupports(
  model: Model,
  nodes: Int32Array,
  isSymmetry: (axis: Axis, node: number) => boolean,
): Foreigner[] {
  const inside = new Set(nodes);
  const acts = ({ kind, axis, value, rigid }: Condition, node: number): boolean =>
    kind === 'displacement'
      ? rigid !== undefined || !isSymmetry(axis, node)
      : kind === 'normal' ||
        kind === 'rotation' ||
        value.variesInSpace ||
        value.variesInTime ||
        value.at(0, 0, 0, 0) !== 0;
  const applied = model.conditions.flatMap((condition) => {
    const { kind, group, groupName } = condition;
    const what =
      kind === 'gravity'
        ? "the part's weight"
        : `the ${kind === 'displacement' || kind === 'normal' ? 'support' : kind} on "${groupName}"`;
    return Array.from(
      group.nodes.filter((node) => inside.has(node) && acts(condition, node)),
      (node) => ({ what, node }),
    );
  });
  const fixtures = [
    ...model.rigidGroups.map(({ name, group }) => ({ what: `the rigid group "${name}"`, group })),
    ...model.ties.flatMap(({ sides }) => sides.map((group) => ({ what: 'a tie', group }))),
  ];
  return [
    ...applied,
    ...fixtures.flatMap(({ what, group }) =>
      [...group.nodes].filter((node) => inside.has(node)).map((node) => ({ what, node })),
    ),
  ];
}

/** The nodes of the cells around these that are not of the tip's own elastic material. */
export function otherMaterials(
  { model, materials }: { model: Model; materials: CellMaterials },
  nodes: Int32Array,
  tipNode: number,
): Foreigner[] {
  const { mesh } = model;
  const { lambda, mu, expansion } = materials;
  const what = model.temperature
    ? 'a second material, or a property that varies with the temperature'
    : 'a second material';
  const [own] = cellsTouching(mesh, [tipNode]);
  const differs = (cell: number): boolean =>
    Math.max(Math.abs(lambda[cell] - lambda[own]), Math.abs(mu[cell] - mu[own])) > SAME * mu[own] ||
    Math.abs(expansion[cell] - expansion[own]) > SAME * Math.abs(expansion[own]);
  return Array.from(cellsTouching(mesh, nodes).filter(differs))
    .flatMap((cell) => [...nodesOf(mesh.cells, cell)])
    .map((node) => ({ what, node }));
}
