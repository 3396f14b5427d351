import { SolverError } from '../errors.ts';
import type { Kernel, Workspace } from '../threads/workspace.ts';
import { DenseMatrix, rangesOf } from './dense-matrix.ts';
import { PRODUCT_SCRATCH } from './product-scratch.ts';

const KERNELS = [
  'denseProduct',
  'denseOuterProduct',
  'denseGaxpy',
  'denseCombine',
  'densePermute',
  'denseSubstitute',
  'rotateColumns',
  'rotateEntries',
] as const;

/** Below this many multiplications to a share, handing work over costs more than it saves. */
const WORK_PER_SHARE = 16_384;
/** The workspace counts work in sparse rows. */
const WORK_PER_ROW = 32;
/** The columns that a blocked algorithm takes at once. */
export const PANEL = 48;

/** Operations on dense matrices, and a stack of memory for them. Results are column-major. */
export class Algebra {
  readonly kernels: Record<(typeof KERNELS)[number], Kernel<number[]>>;
  private readonly stack: Float64Array;
  private readonly scratch: Float64Array;
  private readonly maxShares: number;
  private top = 0;

  /** Reals that hold so many matrices of this shape, with their padding and some vectors. */
  static roomFor(matrices: number, rows: number, columns: number): number {
    return Math.ceil(matrices * (rows + 8) * (columns + 8)) + 8 * (rows + columns);
  }

  constructor(workspace: Workspace, reals: number) {
    this.kernels = Object.fromEntries(KERNELS.map((name) => [name, workspace.kernel(name)])) as never;
    this.maxShares = workspace.sharesFor(reals / WORK_PER_ROW);
    this.scratch = workspace.heap.f64(PRODUCT_SCRATCH * this.maxShares);
    this.stack = workspace.heap.f64(reals);
  }

  sharesFor(multiplications: number): number {
    return Math.max(1, Math.min(this.maxShares, Math.floor(multiplications / WORK_PER_SHARE)));
  }

  zeros(rows: number, columns: number = rows): DenseMatrix {
    // Columns that are a multiple of 512 bytes apart would compete for the same few cache sets.
    const columnStep = rows % 64 === 0 ? rows + 8 : rows;
    const start = this.top;
    const end = start + columnStep * columns;
    if (end > this.stack.length)
      throw new SolverError('out of memory', 'the dense matrices outgrew their memory');
    this.stack.fill(0, start, end);
    this.top = end;
    return new DenseMatrix(this.stack, start, rows, columns, 1, columnStep);
  }

  identity(n: number): DenseMatrix {
    const matrix = this.zeros(n);
    for (let k = 0; k < n; k++) matrix.set(k, k, 1);
    return matrix;
  }

  copy(a: DenseMatrix): DenseMatrix {
    return this.combine(1, a, 0, this.zeros(a.rows, a.columns));
  }

  /** Runs `work`, then frees the matrices that it made. */
  temporarily<Result>(work: () => Result): Result {
    const mark = this.top;
    try {
      return work();
    } finally {
      this.top = mark;
    }
  }

  /** Frees every matrix. */
  reset(): void {
    this.top = 0;
  }

  /** C ← α A + β C. Returns C. */
  combine(alpha: number, a: DenseMatrix, beta: number, c: DenseMatrix): DenseMatrix {
    const { rows, columns } = c;
    const shares = Math.min(this.sharesFor(rows * columns), columns || 1);
    // prettier-ignore
    this.kernels.denseCombine(
      shares, rows, columns, alpha, a.address, a.rowStep, a.columnStep, beta, c.address, c.rowStep, c.columnStep,
    );
    return c;
  }

  scale(alpha: number, a: DenseMatrix): DenseMatrix {
    return this.combine(alpha, a, 0, a);
  }

  swap(a: DenseMatrix, b: DenseMatrix): void {
    this.temporarily(() => {
      const kept = this.copy(a);
      this.combine(1, b, 0, a);
      this.combine(1, kept, 0, b);
    });
  }

  /** P A Pᵀ, whose row i is row order[i] of A. */
  permuted(a: DenseMatrix, order: readonly number[]): DenseMatrix {
    const n = a.rows;
    const c = this.zeros(n);
    this.temporarily(() => {
      const { buffer, byteOffset } = this.zeros(n, 1).values;
      new Int32Array(buffer, byteOffset, n).set(order);
      this.kernels.densePermute(
        this.sharesFor(n * n),
        n,
        byteOffset,
        a.address,
        a.columnStep,
        c.address,
        c.columnStep,
      );
    });
    return c;
  }

  /** C ← C + α A B, for a column-major C. With `lowerOnly`, what is above C's diagonal is left undefined. */
  // prettier-ignore
  addProduct(alpha: number, a: DenseMatrix, b: DenseMatrix, c: DenseMatrix, lowerOnly: boolean = false): DenseMatrix {
    const { rows: m, columns: k } = a;
    const n = b.columns;
    const { denseGaxpy, denseOuterProduct, denseProduct } = this.kernels;
    const shares = this.sharesFor(m * n * k);
    if (n === 1) {
      denseGaxpy(shares, m, k, alpha, a.address, a.rowStep, a.columnStep, b.address, b.rowStep, c.address);
    } else if (k === 1 && a.rowStep === 1) {
      denseOuterProduct(shares, m, n, alpha, a.address, b.address, b.columnStep, c.address, c.columnStep, +lowerOnly);
    } else {
      denseProduct(
        shares, m, n, k, alpha, a.address, a.rowStep, a.columnStep, b.address, b.rowStep, b.columnStep,
        c.address, c.columnStep, +lowerOnly, this.scratch.byteOffset,
      );
    }
    return c;
  }

  product(a: DenseMatrix, b: DenseMatrix): DenseMatrix {
    return this.addProduct(1, a, b, this.zeros(a.rows, b.columns));
  }

  /** C ← C + α U B, which skips most of the zeros of an upper triangular U. */
  addUpperProduct(alpha: number, u: DenseMatrix, b: DenseMatrix, c: DenseMatrix): DenseMatrix {
    for (const strip of rangesOf(u.columns, 4 * PANEL))
      this.addProduct(alpha, u.block([0, strip[1]], strip), b.block(strip), c.block([0, strip[1]]));
    return c;
  }

  /** The Euclidean norm of a column. */
  norm(x: DenseMatrix): number {
    return Math.sqrt(this.temporarily(() => this.product(x.transposed, x).at(0, 0)));
  }

  /** x ← T⁻¹ x, reading only that triangle of T. Returns x. */
  substitute(t: DenseMatrix, triangle: `${'' | 'unit '}${'lower' | 'upper'}`, x: DenseMatrix): DenseMatrix {
    const [lower, unit] = [triangle.endsWith('lower'), triangle.startsWith('unit')];
    this.kernels.denseSubstitute(1, t.rows, t.address, t.rowStep, t.columnStep, +lower, +unit, x.address);
    return x;
  }
}
