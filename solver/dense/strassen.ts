import type { Algebra } from './algebra.ts';
import type { DenseMatrix, Range } from './dense-matrix.ts';

/** The size from which a level of Strassen's product beats the plain one, as bench/dense.ts measures it. */
const STRASSEN_FROM = 1536;

/** Each of the seven products: the signs of the quarters 11, 12, 21, 22 of A, of B, and of C that it goes to. */
// prettier-ignore
const PRODUCTS = [
  [[ 1, 0, 0,  1], [ 1, 0, 0,  1], [ 1, 0, 0,  1]],
  [[ 0, 0, 1,  1], [ 1, 0, 0,  0], [ 0, 0, 1, -1]],
  [[ 1, 0, 0,  0], [ 0, 1, 0, -1], [ 0, 1, 0,  1]],
  [[ 0, 0, 0,  1], [-1, 0, 1,  0], [ 1, 0, 1,  0]],
  [[ 1, 1, 0,  0], [ 0, 0, 0,  1], [-1, 1, 0,  0]],
  [[-1, 0, 1,  0], [ 1, 1, 0,  0], [ 0, 0, 0,  1]],
  [[ 0, 1, 0, -1], [ 0, 0, 1,  1], [ 1, 0, 0,  0]],
];

const even = (length: number): number => length - (length % 2);

function quartersOf(a: DenseMatrix): DenseMatrix[] {
  const halves = (length: number): Range[] => [
    [0, length >> 1],
    [length >> 1, even(length)],
  ];
  return halves(a.rows).flatMap((rows) => halves(a.columns).map((columns) => a.block(rows, columns)));
}

function signedSum(algebra: Algebra, quarters: DenseMatrix[], signs: number[]): DenseMatrix {
  if (signs.filter(Boolean).length === 1) return quarters[signs.indexOf(1)];
  const sum = algebra.zeros(quarters[0].rows, quarters[0].columns);
  signs.forEach((sign, q) => sign && algebra.combine(sign, quarters[q], 1, sum));
  return sum;
}

/** C ← C + α A B, by seven products of half the size for as long as every dimension is at least `from`. */
export function addStrassenProduct(
  algebra: Algebra,
  alpha: number,
  [a, b, c]: [DenseMatrix, DenseMatrix, DenseMatrix],
  from: number = STRASSEN_FROM,
): DenseMatrix {
  if (Math.min(a.rows, a.columns, b.columns) < from) return algebra.addProduct(alpha, a, b, c);
  const [ofA, ofB, ofC] = [a, b, c].map(quartersOf);
  for (const [left, right, targets] of PRODUCTS) {
    algebra.temporarily(() => {
      const product = algebra.zeros(ofC[0].rows, ofC[0].columns);
      const factors = [signedSum(algebra, ofA, left), signedSum(algebra, ofB, right)] as const;
      addStrassenProduct(algebra, alpha, [...factors, product], from);
      targets.forEach((sign, q) => sign && algebra.combine(sign, product, 1, ofC[q]));
    });
  }
  // An odd dimension leaves one row or column over.
  const [m, k, n] = [a.rows, a.columns, b.columns].map(even);
  const addPart = (rows: Range, inner: Range, columns: Range): DenseMatrix =>
    algebra.addProduct(alpha, a.block(rows, inner), b.block(inner, columns), c.block(rows, columns));
  if (k < a.columns) addPart([0, m], [k, k + 1], [0, n]);
  if (n < b.columns) addPart([0, m], [0, a.columns], [n, n + 1]);
  if (m < a.rows) addPart([m, m + 1], [0, a.columns], [0, b.columns]);
  return c;
}
