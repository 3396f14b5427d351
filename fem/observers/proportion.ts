// The load at onset is scaled from the first step's, which holds only if all the loads grow together.
import { pointAt } from '../../meshes/mesh.ts';
import { spreadOver } from '../model/formula.ts';
import type { Model } from '../model/model.ts';

const SAMPLED = { nodes: 8, steps: 200 };
/** A value may leave its proportion by this part. */
const SLACK = 0.02;

const largest = (values: number[]): number => Math.max(...values.map(Math.abs));

/** Whether every load and support is one multiple of its value at the first step, until that multiple reaches `factor`. */
export function growsInProportion({ conditions, mesh, times }: Model, factor: number): boolean {
  const given = conditions
    .filter(({ kind }) => kind !== 'spring')
    .map(({ group: { nodes }, value }) => {
      const points = spreadOver(nodes.length, SAMPLED.nodes).map((index) => pointAt(mesh, nodes[index]));
      const at = (t: number): number[] => points.map((point) => value.at(...point, t));
      return { at, first: at(times[0]) };
    });
  const lead = given.find(({ first }) => largest(first) > 0);
  if (!lead) return true;
  const place = lead.first.map(Math.abs).indexOf(largest(lead.first));
  for (const t of [times[0] / 2, ...spreadOver(times.length, SAMPLED.steps).map((step) => times[step])]) {
    const multiple = lead.at(t)[place] / lead.first[place];
    for (const { at, first } of given) {
      const strayed = largest(at(t).map((value, index) => value - multiple * first[index]));
      if (strayed > SLACK * Math.max(1, Math.abs(multiple)) * largest(first)) return false;
    }
    if (multiple >= factor) break;
  }
  return true;
}
