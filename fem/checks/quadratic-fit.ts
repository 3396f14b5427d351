// Recovers the second derivatives of a displacement from its values at some nodes.
import type { Mesh, Point } from '../../meshes/mesh.ts';

/** Weights beside that of a node. They settle what the nodes leave open, as across a single layer of cells. */
const EQUILIBRIUM_WEIGHT = 0.01;
const RIDGE = 1e-8;

export interface Patch {
  readonly nodes: readonly number[];
  readonly centre: Point;
  /** The thickness of its cells. */
  readonly scale: number;
  /** λ/μ */
  readonly lambdaRatio: number;
}

export interface QuadraticFit {
  /** ∂²uᵢ/∂xⱼ∂xₖ at 9i + 3j + k. */
  readonly hessian: Float64Array;
  /** The part of the squared departure from a linear field that the quadratic leaves unexplained. */
  readonly misfit: number;
}

/** The axes j and k of each quadratic term xⱼxₖ, by dimension. */
const PAIRS = [0, 1, 2, 3].map((dimension) =>
  [0, 1, 2].slice(0, dimension).flatMap((j, _, axes) => axes.slice(j).map((k) => [j, k])),
);
/** Makes the sum of the squared coefficients the same in any axes. */
const termFactor = (j: number, k: number): number => (j === k ? 1 : Math.SQRT2);

/** Gaussian elimination of the first `count` unknowns, in the upper triangle of a symmetric matrix. */
function eliminate(matrix: Float64Array, size: number, count: number): void {
  for (let pivot = 0; pivot < count; pivot++) {
    for (let row = pivot + 1; row < size; row++) {
      const factor = matrix[size * pivot + row] / matrix[size * pivot + pivot];
      for (let column = row; factor !== 0 && column < size; column++)
        matrix[size * row + column] -= factor * matrix[size * pivot + column];
    }
  }
}

function addSquare(matrix: Float64Array, weight: number, row: Float64Array): void {
  for (let a = 0, size = row.length; a < size; a++)
    for (let b = a; row[a] !== 0 && b < size; b++) matrix[size * a + b] += weight * row[a] * row[b];
}

/** Sums of products of the quadratic terms and the components of u, once their linear parts are taken out. */
function reducedProducts(
  { points, dimension }: Mesh,
  u: Float64Array,
  patch: Patch,
): (a: number, b: number) => number {
  const [pairs, linear] = [PAIRS[dimension], 1 + dimension];
  const size = linear + pairs.length + dimension;
  const [products, row] = [new Float64Array(size * size), new Float64Array(size).fill(1)];
  for (const node of patch.nodes) {
    for (let i = 0; i < dimension; i++) {
      row[1 + i] = (points[3 * node + i] - patch.centre[i]) / patch.scale;
      row[size - dimension + i] = u[dimension * node + i] - u[dimension * patch.nodes[0] + i];
    }
    for (let term = 0; term < pairs.length; term++) {
      const j = pairs[term][0], k = pairs[term][1]; // prettier-ignore
      row[linear + term] = termFactor(j, k) * row[1 + j] * row[1 + k];
    }
    addSquare(products, 1, row);
  }
  eliminate(products, size, linear);
  return (a, b) => products[size * (linear + a) + linear + b];
}

/** Least squares, with Navier's equations μ ∇²u + (λ + μ) ∇ div u = 0 as further rows. */
export function fitQuadratic(mesh: Mesh, u: Float64Array, patch: Patch): QuadraticFit {
  const { dimension } = mesh;
  const pairs = PAIRS[dimension];
  const terms = pairs.length;
  const product = reducedProducts(mesh, u, patch);
  // The normal equations, with the right-hand side as a last row and column.
  const last = dimension * terms;
  const size = last + 1;
  const normal = new Float64Array(size * size);
  const coupling = 1 + patch.lambdaRatio;
  for (let i = 0; i < dimension; i++) {
    const navier = new Float64Array(size);
    for (let a = 0; a < terms; a++) {
      const row = size * (terms * i + a);
      for (let b = a; b < terms; b++) normal[row + terms * i + b] += product(a, b) + (a === b ? RIDGE : 0);
      normal[row + last] = product(a, terms + i);
      const j = pairs[a][0], k = pairs[a][1]; // prettier-ignore
      if (j === k) navier[terms * i + a] = 2 + (j === i ? 2 * coupling : 0);
      else if (j === i || k === i) navier[terms * (j + k - i) + a] = Math.SQRT2 * coupling;
    }
    normal[size * size - 1] += product(terms + i, terms + i);
    addSquare(normal, EQUILIBRIUM_WEIGHT / (1 + coupling) ** 2, navier);
  }
  const departure = normal[size * size - 1];
  eliminate(normal, size, last);

  const [coefficients, hessian] = [new Float64Array(last), new Float64Array(27)];
  for (let row = last - 1; row >= 0; row--) {
    let value = normal[size * row + last];
    for (let column = row + 1; column < last; column++)
      value -= normal[size * row + column] * coefficients[column];
    coefficients[row] = value / normal[size * row + row];
    const i = Math.floor(row / terms), j = pairs[row % terms][0], k = pairs[row % terms][1]; // prettier-ignore
    hessian[9 * i + 3 * j + k] = hessian[9 * i + 3 * k + j] =
      (2 * coefficients[row]) / (termFactor(j, k) * patch.scale ** 2);
  }
  return { hessian, misfit: normal[size * size - 1] / departure };
}
