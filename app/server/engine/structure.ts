// How a system's method arranges the nodes: their order in the matrix, and the parts that it works on.
import type { LinearSystem } from '../../../fem/problems/linear-system.ts';
import type { FieldName, Model } from '../../../fem/model/model.ts';
import { subdomainsOf } from '../../../fem/problems/subdomains.ts';
import type { Simulation } from '../../../fem/stepping/simulation.ts';
import { nestedDissection } from '../../../solver/ordering/nested-dissection.ts';
import { ORDERINGS } from '../../../solver/ordering/orderings.ts';
import type { Graph } from '../../../solver/sparse/pattern.ts';
import { InputError } from '../../base/errors.ts';
import { Study } from '../../run/study.ts';
import type { Structure } from '../protocol/app-state.ts';
import type { EngineJob } from './jobs.ts';

const PICTURE_SIZE = 166;
/** An order with no parts of its own is shown in so many bands, from first to last. */
const BANDS = 8;

type Arrangement = Pick<Structure, 'arrangement' | 'part' | 'partOf'> & { order: Int32Array };

/** Part k has the positions from starts[k] up to the next start. */
function inParts(order: Int32Array, starts: number[]): Pick<Arrangement, 'order' | 'partOf'> {
  const partOf = new Int32Array(order.length);
  starts.forEach((start, part) =>
    order.subarray(start, starts[part + 1]).forEach((node) => (partOf[node] = part)),
  );
  return { order, partOf };
}

function inBands(arrangement: string, order: Int32Array): Arrangement {
  const starts = Array.from({ length: BANDS }, (_, band) => Math.floor((band * order.length) / BANDS));
  return { arrangement, part: 'band', ...inParts(order, starts) };
}

function arrange(model: Model, { name, matrix: { pattern }, used }: LinearSystem): Arrangement {
  if (used.method === 'layered') {
    const partOf = subdomainsOf(model, name);
    const order = partOf.map((_, node) => node).sort((a, b) => partOf[a] - partOf[b] || a - b);
    return { arrangement: 'domain decomposition', part: 'subdomain', order, partOf };
  }
  if (used.partial !== undefined) return inBands('nested dissection', nestedDissection(pattern));
  const { ordering = 'natural' } = used;
  const { order, colors } = ORDERINGS[ordering](pattern, pattern.shares);
  if (colors.length === 1) return inBands(`${ordering} order`, order);
  const starts = colors.map(([start]) => start);
  return { arrangement: `${ordering} order`, part: 'colour', ...inParts(order, starts) };
}

function picture({ rowStart, columns }: Graph, { order, partOf }: Arrangement): Int32Array {
  const size = Math.min(PICTURE_SIZE, order.length);
  const pixelOf = new Int32Array(order.length);
  order.forEach((node, position) => (pixelOf[node] = (position * size) / order.length));
  const pixels = new Int32Array(size * size);
  for (let row = 0; row < order.length; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
      pixels[size * pixelOf[row] + pixelOf[columns[entry]]] = 1 + partOf[row];
  }
  return pixels;
}

export function solvedSystem(simulation: Simulation, field: FieldName): LinearSystem {
  const problem = simulation.problem(field);
  if (!problem) throw new InputError(`this model does not solve for the ${field}.`);
  return problem.system;
}

export const structure: EngineJob<'structure'> = ({ source, system, ...options }, { signal }) =>
  Study.with(source, [], { ...options, signal }, async ({ simulation }) => {
    const linear = solvedSystem(simulation, system);
    const { pattern, size } = linear.matrix;
    const arranged = arrange(simulation.model, linear);
    const { arrangement, part, partOf } = arranged;
    return {
      system,
      method: linear.used.method,
      arrangement,
      part,
      partOf,
      parts: 1 + partOf.reduce((last, each) => Math.max(last, each)),
      unknowns: size * pattern.rows,
      entries: size * size * pattern.columns.length,
      pattern: picture(pattern, arranged),
    };
  });
