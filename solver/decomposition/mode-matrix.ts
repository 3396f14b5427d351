import { nodeLists, type Parts } from '../partition/parts.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Layout } from '../sparse/layout.ts';
import type { Graph } from '../sparse/pattern.ts';
import { rigidMode, rigidModeCount } from '../sparse/rigid-modes.ts';
import type { Kernel } from '../threads/workspace.ts';
import type { CoarseMatrix } from './coarse-matrix.ts';
import { Resizable } from './resizable.ts';

/** The columns that a group has: its rigid modes, and zeros up to a whole number of SIMD pairs. */
export const modeWidth = (size: number): number => (size === 1 ? 1 : 2 * size);

/** A tall matrix of blocks, each a node's unknowns by a group's modes. The rows of held unknowns count as zero. */
export class ModeMatrix {
  /** What kernels read as `Modes`. */
  readonly record: Uint32Array;
  private readonly spaces: Resizable[];
  private readonly restrictKernel: Kernel<
    [modes: Uint32Array, sign: number, x: Float64Array, parts: Float64Array, stride: number]
  >;
  private readonly prolongKernel: Kernel<
    [modes: Uint32Array, sign: number, c: Float64Array, y: Float64Array]
  >;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly diagonal: Float64Array,
    private readonly coarse: CoarseMatrix,
  ) {
    const { workspace } = matrix;
    this.record = workspace.heap.u32(6);
    this.spaces = [0, 1, 2].map(() => new Resizable(workspace.heap));
    this.restrictKernel = workspace.kernel('restrictModes');
    this.prolongKernel = workspace.kernel('prolongModes');
  }

  /** Takes the groups that each node has a block for. Returns the values, which stay if their number does. */
  reshape({ rowStart, columns }: Graph): Float64Array {
    const { pattern, size } = this.matrix;
    const [starts, groups, blocks] = this.spaces;
    const values = blocks.f64(columns.length * size * modeWidth(size));
    const arrays = [this.diagonal, starts.copyI32(rowStart), groups.copyI32(columns), values];
    this.record.set([pattern.rows, size, ...arrays.map(({ byteOffset }) => byteOffset)]);
    return values;
  }

  /** Adds sign · Vᵀ x to the coarse right-hand side. */
  restrict(sign: number, x: Float64Array): void {
    const { parts, stride } = this.coarse;
    this.restrictKernel(this.matrix.pattern.shares, this.record, sign, x, parts, stride);
  }

  /** y ← y + sign · V c, for the coarse solution c. */
  prolong(sign: number, y: Float64Array): void {
    this.prolongKernel(this.matrix.pattern.shares, this.record, sign, this.coarse.solution, y);
  }
}

/** Writes a block for each node: its rigid motions, about the centre of its subdomain. */
export function fillRigidModes(values: Float64Array, size: number, subdomains: Parts, layout?: Layout): void {
  const [count, width] = [rigidModeCount(size, layout), modeWidth(size)];
  for (const nodes of nodeLists(subdomains)) {
    const centre = [0, 1, 2].map((axis) =>
      layout ? nodes.reduce((sum, node) => sum + layout.points[3 * node + axis], 0) / nodes.length : 0,
    );
    for (const node of nodes) {
      for (let component = 0; component < size; component++) {
        const row = (size * node + component) * width;
        for (let mode = 0; mode < count; mode++)
          values[row + mode] = rigidMode(mode, size, node, component, layout, centre);
      }
    }
  }
}
