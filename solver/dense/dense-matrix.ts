/** Rows or columns from the first up to, but not including, the second. */
export type Range = readonly [first: number, end: number];

/** A view of reals on the heap. Blocks and transposes share the entries of the matrix that they come from. */
export class DenseMatrix {
  constructor(
    private readonly reals: Float64Array,
    private readonly offset: number,
    readonly rows: number,
    readonly columns: number,
    readonly rowStep: number,
    readonly columnStep: number,
  ) {}

  get address(): number {
    return this.reals.byteOffset + 8 * this.offset;
  }

  get transposed(): DenseMatrix {
    return new DenseMatrix(this.reals, this.offset, this.columns, this.rows, this.columnStep, this.rowStep);
  }

  /** The entries of a single contiguous column. */
  get values(): Float64Array {
    return this.reals.subarray(this.offset, this.offset + this.rows);
  }

  at(i: number, j: number): number {
    return this.reals[this.indexOf(i, j)];
  }

  set(i: number, j: number, value: number): void {
    this.reals[this.indexOf(i, j)] = value;
  }

  block([top, bottom]: Range, [left, right]: Range = [0, this.columns]): DenseMatrix {
    const { reals, rowStep, columnStep } = this;
    return new DenseMatrix(reals, this.indexOf(top, left), bottom - top, right - left, rowStep, columnStep);
  }

  column(j: number, top: number = 0, bottom: number = this.rows): DenseMatrix {
    return this.block([top, bottom], [j, j + 1]);
  }

  /** Part of row i, as a column. */
  row(i: number, left: number = 0, right: number = this.columns): DenseMatrix {
    return this.transposed.column(i, left, right);
  }

  /** The rows and columns from k on. */
  trailing(k: number): DenseMatrix {
    return this.block([k, this.rows], [k, this.columns]);
  }

  /** The first k rows and columns. */
  leading(k: number): DenseMatrix {
    return this.block([0, k], [0, k]);
  }

  diagonal(): number[] {
    return Array.from({ length: this.columns }, (_, k) => this.at(k, k));
  }

  /** Zeroes what is above the diagonal of a column-major matrix. */
  keepLower(): this {
    for (let j = 1; j < this.columns; j++) this.reals.fill(0, this.indexOf(0, j), this.indexOf(j, j));
    return this;
  }

  private indexOf(i: number, j: number): number {
    return this.offset + i * this.rowStep + j * this.columnStep;
  }
}

/** Cuts 0 … length into ranges of `size`. The last may be shorter. */
export function rangesOf(length: number, size: number): Range[] {
  return Array.from({ length: Math.ceil(length / size) }, (_, k) => [
    k * size,
    Math.min(length, (k + 1) * size),
  ]);
}
