// Turns what is picked into a group, with a support or a load of a size that will crack the part.
import { greatest, sum } from 'd3-array';
import { CRACK_LAWS } from '../../../fem/model/laws.ts';
import { AXES } from '../../../fem/model/model.ts';
import { pointAt, type Point } from '../../../meshes/mesh.ts';
import { centroid, difference, norm } from '../../../meshes/points.ts';
import type { Edit } from '../../case/edit-case.ts';
import { adding, edit, keysAt, listAt, valueAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { axes, compile, endTime, extent, freeName } from '../state/model.ts';
import { show } from '../state/navigation.ts';
import { selectedGroup, selection } from './selection.ts';
import { facetsAmong, facetSize, normalsAt } from './skin.ts';

export const CONDITIONS = {
  fix: ['Fix', 'Holds it in every direction'],
  roller: ['Roller', 'Holds it, but lets it slide'],
  pull: ['Pull', 'Moves it outwards, step by step'],
  push: ['Push', 'Moves it inwards, step by step'],
  force: ['Force', 'Applies a growing force'],
  pressure: ['Pressure', 'Applies a growing pressure'],
} satisfies Record<string, [label: string, hint: string]>;

export type Condition = keyof typeof CONDITIONS;

export function conditionsFor(hasFacets: boolean): Condition[] {
  const isAntiPlane = axes.value.length === 1;
  const applies = (name: Condition): boolean =>
    !(isAntiPlane && name === 'roller') && (name !== 'pressure' || (hasFacets && !isAntiPlane));
  return (Object.keys(CONDITIONS) as Condition[]).filter(applies);
}

/** A moved edge goes this far beyond what would break a plain bar. A load stays below that, as a notch needs less. */
const OVERSHOOT = 1.25;
const UNDERSHOOT = 0.4;

/** The stress and the strain at which a bar of the first material breaks, as near as can be told. */
function breakingPoint(): { stress: number; strain: number } {
  const { materials, model } = server.drawing.value!.values;
  const { from, to } = extent.value!;
  const value = (source?: string | number): number | undefined =>
    compile(source)?.at(...centroid([from, to]), 0);
  const { E, mu, KIc, strength } = materials[0];
  const modulus = value(E) ?? (axes.value.length === 1 ? 1 : 2.6) * (value(mu) ?? 1);
  const Gc = value(materials[0].Gc) ?? (value(KIc) ?? Math.sqrt(modulus)) ** 2 / modulus;
  const factor = CRACK_LAWS[model.damage].strengthFactor ?? 1;
  const stress = value(strength) ?? Math.sqrt((factor * modulus * Gc) / (model.length ?? extent.value!.size));
  // AT2 has softened to 9/16 of its stiffness by its peak, and a cohesive crack opens by some Gc/σ after it.
  const opening = model.damage === 'PF-CZM' ? (4 * Gc) / stress / extent.value!.size : 0;
  return { stress, strain: (stress / modulus) * (model.damage === 'AT2' ? 16 / 9 : 1) + opening };
}

/** The axis that these nodes face along, and which way. A hole faces away from the middle of the body. */
function facing(nodes: Int32Array): { axis: number; sign: number } {
  const [mesh, { from, to }] = [server.mesh.value!, extent.value!];
  const normal = centroid([...normalsAt(mesh, nodes).values()]);
  const outward = difference(
    centroid(Array.from(nodes, (node) => pointAt(mesh, node))),
    centroid([from, to]),
  );
  const direction: Point = norm(normal) > 0.3 ? normal : outward;
  // A corner is taken to face up or down.
  const axis = greatest([1, 0, 2], (each) =>
    Math.round(1e3 * Math.abs(direction[each] / (norm(direction) || 1))),
  )!;
  return { axis, sign: Math.sign(direction[axis]) || 1 };
}

export function conditionOn(nodes: Int32Array, condition: Condition): object {
  const [mesh, { from, to }] = [server.mesh.value!, extent.value!];
  const { axis, sign } = facing(nodes);
  const { stress, strain } = breakingPoint();
  const component = axes.value.length === 1 ? axes.value[0] : AXES[axis];
  const ramp = (end: number): string => `${Number((end / endTime.value).toPrecision(2))}*t`;
  const stroke = sign * OVERSHOOT * strain * (to[axis] - from[axis]);
  const area =
    sum(facetsAmong(mesh, nodes), (facet) => facetSize(mesh, facet)) ||
    (extent.value!.size / 10) ** (mesh.dimension - 1);
  return {
    fix: { displacement: Object.fromEntries(axes.value.map((name) => [name, 0])) },
    roller: { displacement: { [component]: 0 } },
    pull: { displacement: { [component]: ramp(stroke) } },
    push: { displacement: { [component]: ramp(-stroke) } },
    force: {
      force: {
        [component]: ramp(sign * UNDERSHOOT * stress * area * server.drawing.value!.values.model.thickness),
      },
    },
    pressure: { pressure: ramp(UNDERSHOOT * stress) },
  }[condition];
}

/** The selection's group, and the edit that makes it if it is new. This ends the selection. */
function takeGroup(): { group: string; edits: Edit[] } {
  const [picks, known] = [selection.value, selectedGroup.value];
  selection.value = [];
  if (known) return { group: known.name, edits: [] };
  const group = freeName(picks[0].kind, keysAt(['groups']));
  const condition =
    picks.length === 1 ? picks[0].condition : picks.map((pick) => `(${pick.condition})`).join(' or ');
  return { group, edits: [[['groups', group], condition]] };
}

export function applyCondition(condition: Condition): void {
  const entry = conditionOn(Int32Array.from(selection.value.flatMap(({ nodes }) => [...nodes])), condition);
  const { group, edits } = takeGroup();
  edit([...edits, adding(['boundaries'], { group, ...entry })]);
  show('boundaries', listAt(['boundaries']).length - 1);
}

export function applyMaterial(): void {
  const { group, edits } = takeGroup();
  edit([...edits, adding(['materials'], Object.assign({ group }, valueAt(['materials', 0]), { group }))]);
  show('materials', listAt(['materials']).length - 1);
}

export function makeGroup(): void {
  const { group, edits } = takeGroup();
  edit(edits);
  show('groups', group);
}
