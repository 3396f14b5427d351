import { DENSE_LIMIT } from '../../../solver/dense/dense-solver.ts';
import { CompressedRows } from '../../../solver/sparse/compressed-rows.ts';
import { normOf, productOf, type Entries } from '../../../solver/sparse/entries.ts';
import { InputError } from '../../base/errors.ts';
import { readMatrixMarket } from '../../formats/matrices/read-matrix-market.ts';

/** A x = b as its files give it, with what can be seen of A without solving. */
export interface LinearProblem {
  readonly a: Entries;
  readonly b: Float64Array;
  /** Of a square matrix. */
  readonly compressed?: CompressedRows;
  readonly asymmetry?: [row: number, column: number];
  readonly symmetric: boolean;
  /** The row of the least diagonal entry of a square matrix, and its value. */
  readonly leastDiagonal: { row: number; value: number };
}

async function readRightHandSide(path: string, length: number): Promise<Float64Array> {
  const file = await readMatrixMarket(path, 'right-hand side');
  if (Math.min(file.rows, file.columns) !== 1 || Math.max(file.rows, file.columns) !== length) {
    throw new InputError(
      `${path}: the right-hand side is ${file.rows} × ${file.columns}. Give one column of ${length} values, one for each row of the matrix.`,
    );
  }
  const b = new Float64Array(length);
  file.each((i, j, value) => (b[i + j] += value));
  return b;
}

export async function readProblem(path: string, rhsPath?: string): Promise<LinearProblem> {
  const a = await readMatrixMarket(path, 'matrix file');
  // Vectors are as long as the size line says, so the entries must bear a large size out.
  if (Math.max(a.rows, a.columns) > Math.max(DENSE_LIMIT, 2 * a.count)) {
    throw new InputError(
      `${path}: the matrix is ${a.rows} × ${a.columns}, and with ${a.count} entries most of its rows or columns are empty. Correct the size line, or leave those out.`,
    );
  }
  const b =
    rhsPath === undefined
      ? productOf(a, new Float64Array(a.columns).fill(1))
      : await readRightHandSide(rhsPath, a.rows);
  if (!Number.isFinite(normOf(b)))
    throw new InputError(`${rhsPath ?? path}: the right-hand side overflows. Scale the system down.`);
  const compressed = a.rows === a.columns ? new CompressedRows(a) : undefined;
  const asymmetry = compressed?.findAsymmetry();
  let leastDiagonal = { row: 0, value: Infinity };
  for (let row = 0; compressed && row < a.rows; row++) {
    const value = compressed.at(row, row);
    if (value < leastDiagonal.value) leastDiagonal = { row, value };
  }
  return { a, b, compressed, asymmetry, symmetric: compressed !== undefined && !asymmetry, leastDiagonal };
}
