/**
 * Cholesky for a tiny Gram matrix G, given by the rows of its lower triangle. A column whose pivot is
 * at most floor(i) depends on the earlier ones, and is dropped.
 */
export class DependentCholesky {
  private readonly lower: number[][];

  constructor(gram: readonly (readonly number[])[], floor: (column: number) => number) {
    this.lower = gram.map((row) => [...row]);
    this.lower.forEach((row, i) => {
      for (let j = 0; j <= i; j++) {
        for (let k = 0; k < j; k++) row[j] -= row[k] * this.lower[j][k];
        if (j < i) row[j] /= this.lower[j][j];
      }
      // An infinite pivot zeroes the column below it, and its unknown.
      row[i] = row[i] > floor(i) ? Math.sqrt(row[i]) : Infinity;
    });
  }

  get dropped(): number[] {
    return this.lower.flatMap((row, i) => (row[i] === Infinity ? [i] : []));
  }

  /** The c with G c = f in the columns that were kept, and zero in the others. */
  solve(f: readonly number[]): number[] {
    const { lower } = this;
    const c = [...f];
    for (let i = 0; i < c.length; i++) {
      for (let k = 0; k < i; k++) c[i] -= lower[i][k] * c[k];
      c[i] /= lower[i][i];
    }
    for (let i = c.length - 1; i >= 0; i--) {
      for (let k = i + 1; k < c.length; k++) c[i] -= lower[k][i] * c[k];
      c[i] /= lower[i][i];
    }
    return c;
  }
}
