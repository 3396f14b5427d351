// The dual mortar method. Each node a of the finer side gets the equation ∫ ψₐ (f − f_other) = 0, where the ψ are
// biorthogonal to that side's shape functions over the overlap. So each equation has one node of its own side, and a
// uniform traction passes through unchanged.
import { boundaryCells } from '../facets.ts';
import { newGradients, shapeGradients } from '../gradients.ts';
import { centreRule } from '../interpolation.ts';
import { nodesOf, type Mesh, type Point } from '../mesh.ts';
import { along, difference, dot, norm } from '../points.ts';
import { overlapRule, type OverlapPoint } from './overlap.ts';
import { facingSides, type Facet } from './sides.ts';

export interface MortarRow {
  readonly node: number;
  /** The equation Σ weight · f(node) = 0. */
  readonly terms: Map<number, number>;
  /** ∫ Nₐ, the size of the weights. */
  share: number;
  /** The other nodes of its facets. */
  readonly neighbours: Set<number>;
}

export interface Mortar {
  readonly rows: MortarRow[];
  /** The length or area that is bonded, and the mean width of the gap there. */
  readonly bonded: number;
  readonly gap: number;
}

type Sample = OverlapPoint & { offset: Point; facet: Facet };

/** A facet with less of it covered would extrapolate too far. */
const LEAST_COVER = 0.02;
const ROUNDING = 1e-9;

const placeOn = ({ corners }: Facet, values: number[]): Point =>
  corners.reduce<Point>((sum, corner, a) => along(sum, values[a], corner), [0, 0, 0]);
const total = (samples: Sample[], value: (sample: Sample) => number = () => 1): number =>
  samples.reduce((sum, sample) => sum + sample.weight * value(sample), 0);

/** The nearest facets are taken first. Once they cover it, others lie behind them, as the far face of a thin layer does. */
function samplesOn(facet: Facet, reach: number): Sample[] {
  const overlaps = facet.facing
    .map((other) =>
      overlapRule(facet.corners, other.corners).map((point) => ({
        ...point,
        facet: other,
        offset: difference(placeOn(facet, point.own), placeOn(other, point.other)),
      })),
    )
    .map((samples) => ({
      samples,
      area: total(samples),
      gap: total(samples, ({ offset }) => norm(offset)) / total(samples),
    }))
    .filter(({ area, gap }) => area > ROUNDING * facet.measure && gap <= reach)
    .sort((a, b) => a.gap - b.gap);
  let covered = 0;
  return overlaps.flatMap(({ samples, area }) =>
    (covered += area) <= (1 + LEAST_COVER) * facet.measure ? samples : [],
  );
}

/** The rows of A in ψ = A N, with A = diag(∫ Nₐ) (∫ N Nᵀ)⁻¹, by Gauss and Jordan's elimination. */
function dualBasis(samples: Sample[]): number[][] {
  const corners = [...samples[0].own.keys()];
  const rows = corners.map((a) => [
    ...corners.map((b) => total(samples, ({ own }) => own[a] * own[b])),
    ...corners.map((b) => Number(a === b)),
  ]);
  for (const a of corners) {
    const pivot = (rows[a] = rows[a].map((value) => value / rows[a][a]));
    for (const b of corners) if (b !== a) rows[b] = rows[b].map((value, k) => value - rows[b][a] * pivot[k]);
  }
  return rows.map((row, a) =>
    row.slice(corners.length).map((value) => value * total(samples, ({ own }) => own[a])),
  );
}

/** The other side's field at the sample. Across a gap it is extended by its cell's gradient, so that a rigid rotation strains nothing. */
function otherSide(mesh: Mesh, { facet, other, offset }: Sample): [node: number, weight: number][] {
  const terms = other.map((value, a): [number, number] => [facet.nodes[a], value]);
  if (norm(offset) <= ROUNDING * facet.box.size) return terms;
  const [cell, gradients] = [boundaryCells(mesh)[facet.number], newGradients()];
  shapeGradients(mesh, cell, centreRule(mesh.cells.shapes[cell])[0], gradients);
  nodesOf(mesh.cells, cell).forEach((node, a) =>
    terms.push([node, dot([gradients[3 * a], gradients[3 * a + 1], gradients[3 * a + 2]], offset)]),
  );
  return terms;
}

/** Between two sets of boundary facets. In axisymmetry the integrals are weighted by the radius. */
export function mortarBetween(
  mesh: Mesh,
  sets: ReadonlySet<number>[],
  reach: number,
  axisymmetric: boolean,
): Mortar {
  const rows = new Map<number, MortarRow>();
  let [bonded, gap] = [0, 0];
  for (const sides of facingSides(mesh, sets, reach)) {
    const [first, second] = sides.map(
      (side) => side.reduce((sum, { measure }) => sum + measure, 0) / side.length,
    );
    for (const facet of sides[Number(second < (1 - ROUNDING) * first)]) {
      const flat = samplesOn(facet, reach);
      if (total(flat) < LEAST_COVER * facet.measure) continue;
      [bonded, gap] = [bonded + total(flat), gap + total(flat, ({ offset }) => norm(offset))];
      const samples = axisymmetric
        ? flat.map((sample) => ({ ...sample, weight: sample.weight * placeOn(facet, sample.own)[0] }))
        : flat;
      const others = samples.map((sample) => otherSide(mesh, sample));
      dualBasis(samples).forEach((dual, a) => {
        const node = facet.nodes[a];
        const row =
          rows.get(node) ??
          rows.set(node, { node, terms: new Map(), share: 0, neighbours: new Set() }).get(node)!;
        const { terms, neighbours } = row;
        const add = (each: number, weight: number): unknown =>
          terms.set(each, (terms.get(each) ?? 0) + weight);
        for (const next of facet.nodes) if (next !== node) neighbours.add(next);
        samples.forEach(({ weight, own }, place) => {
          const psi = own.reduce((sum, value, b) => sum + dual[b] * value, 0);
          row.share += weight * own[a];
          add(node, weight * own[a]);
          for (const [other, value] of others[place]) add(other, -weight * psi * value);
        });
      });
    }
  }
  return { rows: [...rows.values()], bonded, gap: gap / bonded };
}
