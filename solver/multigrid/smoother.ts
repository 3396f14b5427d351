import { accumulate } from '../sparse/pattern.ts';
import type { Allocator } from '../threads/allocator.ts';
import type { Kernel } from '../threads/workspace.ts';
import type { Operator } from './operator.ts';

type Singles = Float32Array;

/** As in the kernels: reals for each share. */
const SCRATCH = 32;

/** A level's nodes as rows of at most three unknowns, and the numbers that a vector has for each row. */
export function rowsOf({
  rows,
  size,
}: Pick<Operator, 'rows' | 'size'>): Record<'count' | 'parts' | 'size' | 'lanes', number> {
  const parts = Math.ceil(size / 3);
  return { count: rows * parts, parts, size: size / parts, lanes: size < 3 ? size : 4 };
}

/** One level's Gauss–Seidel sweeps, on a single-precision copy of half its matrix. See `kernels/amg/gauss-seidel.ts`. */
export class Smoother {
  readonly b: Singles;
  readonly x: Singles;
  readonly residual: Singles;
  private readonly record: Uint32Array;
  private readonly scratch: Float64Array;
  private readonly forward: Kernel<[splitting: Uint32Array, b: Singles, x: Singles, r: Singles]>;
  private readonly backward: Kernel<[splitting: Uint32Array, b: Singles, x: Singles]>;
  private readonly subtractSeams: Kernel<[splitting: Uint32Array, x: Singles, y: Singles]>;

  constructor(
    private readonly operator: Operator,
    memory: Allocator,
  ) {
    const { workspace, shares } = operator;
    const { count, parts, size, lanes } = rowsOf(operator);
    const countBlocks =
      workspace.kernel<[operator: Uint32Array, parts: number, lower: Int32Array, seams: Int32Array]>(
        'countSplitBlocks',
      );
    const starts = [memory.i32(count + 1), memory.i32(count + 1)];
    countBlocks(shares, operator.record, parts, starts[0], starts[1]);
    const [lower, seams] = starts.map((rowStart) => {
      const blocks = accumulate(rowStart);
      return memory.record('Blocks', {
        rowStart,
        columns: memory.i32(blocks),
        values: memory.f32(blocks * size * size),
      });
    });
    this.record = memory.record('Splitting', {
      nodes: operator.rows,
      parts,
      size,
      lower,
      seams,
      inverseDiagonal: memory.f32(count * size * size),
      relaxations: memory.f32(count),
    });
    [this.b, this.x, this.residual] = [0, 1, 2].map(() => memory.f32(count * lanes));
    this.scratch = memory.f64(SCRATCH * shares);
    this.forward = workspace.kernel('sweepForward');
    this.backward = workspace.kernel('sweepBackward');
    this.subtractSeams = workspace.kernel('subtractSeams');
  }

  /** Takes in scale · A. Returns whether all its diagonal blocks are positive definite. */
  update(scale: number): boolean {
    const { workspace, shares, record } = this.operator;
    const pack =
      workspace.kernel<[operator: Uint32Array, splitting: Uint32Array, scale: number, scratch: Float64Array]>(
        'packSplitBlocks',
      );
    const faults = pack(shares, record, this.record, scale, this.scratch);
    workspace.kernel<[splitting: Uint32Array]>('dampSeams')(shares, this.record);
    return faults === 0;
  }

  /** Sweeps forward from x = 0, and leaves b − A x in `residual`. */
  before(): void {
    const { shares } = this.operator;
    this.forward(shares, this.record, this.b, this.x, this.residual);
    if (shares > 1) this.subtractSeams(shares, this.record, this.x, this.residual);
  }

  /** Sweeps backward from x, and spoils b. */
  after(): void {
    const { shares } = this.operator;
    if (shares > 1) this.subtractSeams(shares, this.record, this.x, this.b);
    this.backward(shares, this.record, this.b, this.x);
  }
}
