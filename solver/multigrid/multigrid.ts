import { SolverError } from '../errors.ts';
import type { Preconditioner } from '../preconditioners/preconditioner.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Layout } from '../sparse/layout.ts';
import type { Memo } from '../sparse/linear-solver.ts';
import type { Kernel } from '../threads/workspace.ts';
import { Ageing } from './ageing.ts';
import { Arena } from './arena.ts';
import { buildLevels, type Level } from './hierarchy.ts';
import { arenaBytes } from './memory.ts';
import { finestOperator, type Operator } from './operator.ts';
import { Smoother } from './smoother.ts';

type Vector = Float64Array;

const SCALE_SAMPLES = 1000;

/** A power of two that brings a typical diagonal entry near 1. */
function scaleOf({ pattern, size, values }: BlockMatrix): number {
  const count = Math.min(pattern.rows, SCALE_SAMPLES);
  let exponents = 0;
  for (let sample = 0; sample < count; sample++)
    exponents += Math.log2(
      values[pattern.diagonal[Math.floor((sample * pattern.rows) / count)] * size * size],
    );
  return Number.isFinite(exponents) ? 2 ** -Math.round(exponents / count) : 1;
}

/**
 * One V-cycle of smoothed aggregation, in single precision. The finest level follows the matrix at every update.
 * The coarse ones are kept for as long as they work, and are rebuilt in place.
 */
export class Multigrid implements Preconditioner {
  private readonly operator: Operator;
  private readonly smoother: Smoother;
  private readonly arena: Arena;
  private builds = 0;
  private scale = 1;
  private levels?: Level;
  private ageing = new Ageing();
  private readonly narrow: Kernel<
    [rows: number, size: number, scale: number, from: Vector, to: Float32Array]
  >;
  private readonly widen: Kernel<
    [rows: number, size: number, scale: number, from: Float32Array, r: Vector, z: Vector]
  >;

  constructor(
    private readonly matrix: BlockMatrix,
    layout?: Layout,
  ) {
    const { workspace, pattern, size } = matrix;
    this.operator = finestOperator(matrix, layout);
    this.smoother = new Smoother(this.operator, workspace.heap);
    this.arena = new Arena(workspace.heap.u8(arenaBytes(pattern.rows, pattern.columns.length, size)));
    this.narrow = workspace.kernel('narrowVector');
    this.widen = workspace.kernel('widenVector');
  }

  /** How many levels there are. */
  get depth(): number {
    return this.levels?.depth ?? 1;
  }

  update(): void {
    if (!this.levels) this.scale = scaleOf(this.matrix);
    this.ageing.noteChange();
    if (this.smoother.update(this.scale)) return;
    this.matrix.assertPositiveDiagonal();
    throw new SolverError('indefinite matrix', "a node's diagonal block is not positive definite");
  }

  apply(r: Vector, z: Vector): number {
    const { shares, rows, size } = this.operator;
    const levels = (this.levels ??= this.build());
    const norm = this.matrix.vectors.norm(r);
    this.narrow(shares, rows, size, 1 / norm, r, levels.b);
    levels.cycle();
    return this.widen(shares, rows, size, norm * this.scale, levels.x, r, z);
  }

  renew(shrinkage: number): boolean {
    if (!this.ageing.isWornOut(shrinkage)) return false;
    this.levels = this.build();
    return true;
  }

  memo(): Memo {
    return { builds: this.builds, ...this.ageing.counters };
  }

  recall({ builds = 0, ...counters }: Memo): void {
    this.levels = builds > 0 ? this.build() : undefined;
    this.builds = builds;
    this.ageing = new Ageing(counters);
  }

  /** The result depends on nothing but the matrix's present values. */
  private build(): Level {
    const scale = scaleOf(this.matrix);
    if (scale !== this.scale) this.smoother.update((this.scale = scale));
    this.builds++;
    this.ageing = new Ageing();
    this.arena.clear();
    return buildLevels(this.operator, this.smoother, this.arena, this.scale);
  }
}
