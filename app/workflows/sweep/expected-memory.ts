import { estimateMemory } from '../../../fem/problems/memory-estimate.ts';
import { boundingBox } from '../../../meshes/geometry.ts';
import { nodeCount } from '../../../meshes/mesh.ts';
import { settingsOf } from '../../case/memory-limit.ts';
import type { Study } from '../../run/study.ts';

/** What a process takes with the largest model that the solvers can address. */
export const MOST_BYTES = 6 * 2 ** 30;
/** The notched plates gain as many nodes as a band of the finest cells that is so many lengths wide. */
const BAND_LENGTHS = 12;

/** The bytes that a run needs at its end. A mesh that adapts is taken to follow one crack right across the body. */
export function expectedMemory({ loaded: { values }, source, simulation }: Study): number {
  const { mesh, finestCell, length } = simulation.model;
  if (finestCell === undefined) return source.memory.total;
  const { dimension, points } = mesh;
  const { from, to } = boundingBox(points);
  const extents = to.slice(0, dimension).map((end, axis) => end - from[axis]);
  const [thinnest, ...others] = extents.sort((a, b) => a - b);
  const band = [Math.min(thinnest, BAND_LENGTHS * length), ...others];
  const nodes = nodeCount(mesh) + band.reduce((count, extent) => count * Math.ceil(extent / finestCell), 1);
  const cells = (dimension === 2 ? 2 : 6) * nodes;
  return Math.min(MOST_BYTES, estimateMemory({ nodes, cells }, settingsOf(values)).total);
}
