// Small matrices for the solver's tests, and plain arithmetic to check the kernels against.
import { onTestFinished } from 'vitest';
import { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import { Pattern } from '../../solver/sparse/pattern.ts';
import { Workspace } from '../../solver/threads/workspace.ts';

/** A workspace whose threads all really start, however few cores there are. It closes with the test. */
export function openWorkspace(threads = 1, options = {}) {
  const workspace = new Workspace({ threads, cores: threads, ...options });
  onTestFinished(() => workspace.close());
  return workspace;
}

export function randomNumbers(seed) {
  let state = (Math.abs(seed) % 2147483646) + 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  next();
  return next;
}

export function graphOf(rows, edges) {
  const neighbours = Array.from({ length: rows }, (_, row) => new Set([row]));
  for (const [a, b] of edges) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  const rowStart = new Int32Array(rows + 1);
  neighbours.forEach((set, row) => (rowStart[row + 1] = rowStart[row] + set.size));
  return { rowStart, columns: Int32Array.from(neighbours.flatMap((set) => [...set].sort((a, b) => a - b))) };
}

export function gridEdges(width, height) {
  const edges = [];
  for (let node = 0; node < width * height; node++) {
    if (node % width > 0) edges.push([node - 1, node]);
    if (node >= width) edges.push([node - width, node]);
  }
  return edges;
}

export function randomEdges(rows, perRow, random) {
  return Array.from({ length: Math.round(rows * perRow) }, () =>
    [0, 1].map(() => Math.floor(random() * rows)),
  );
}

/** Calls visit(i, j, index) for each stored scalar entry. */
export function eachEntry({ pattern, size }, visit) {
  for (let row = 0; row < pattern.rows; row++) {
    for (let entry = pattern.rowStart[row]; entry < pattern.rowStart[row + 1]; entry++) {
      for (let k = 0; k < size * size; k++) {
        visit(
          row * size + Math.floor(k / size),
          pattern.columns[entry] * size + (k % size),
          entry * size * size + k,
        );
      }
    }
  }
}

export function matrixOf(workspace, graph, size, entryAt) {
  const matrix = new BlockMatrix(new Pattern(workspace, graph), size);
  eachEntry(matrix, (i, j, index) => (matrix.values[index] = entryAt(i, j)));
  return matrix;
}

export function fromDense(workspace, rows) {
  const edges = rows.flatMap((row, i) => row.flatMap((value, j) => (value === 0 ? [] : [[i, j]])));
  return matrixOf(workspace, graphOf(rows.length, edges), 1, (i, j) => rows[i][j]);
}

export function toDense(matrix) {
  const rows = Array.from({ length: matrix.vectors.length }, () => Array(matrix.vectors.length).fill(0));
  eachEntry(matrix, (i, j, index) => (rows[i][j] = matrix.values[index]));
  return rows;
}

/** The five-point Laplacian with zero values around the grid. */
export function laplacian(workspace, width, height) {
  return matrixOf(workspace, graphOf(width * height, gridEdges(width, height)), 1, (i, j) =>
    i === j ? 4 : -1,
  );
}

/** Symmetric, with entries of both signs, and positive definite by diagonal dominance. */
export function dominantMatrix(workspace, graph, size) {
  const offDiagonal = (i, j) => (i === j ? 0 : Math.sin(7 * Math.min(i, j) + 13 * Math.max(i, j)));
  const matrix = matrixOf(workspace, graph, size, offDiagonal);
  const sums = new Float64Array(matrix.vectors.length).fill(0.05);
  eachEntry(matrix, (i, _, index) => (sums[i] += Math.abs(matrix.values[index])));
  eachEntry(matrix, (i, j, index) => i === j && (matrix.values[index] = sums[i]));
  return matrix;
}

export function vectorOf({ vectors }, valueAt) {
  const vector = vectors.create();
  vector.forEach((_, index) => (vector[index] = valueAt(index)));
  return vector;
}

export function plainProduct(matrix, x) {
  const y = new Float64Array(x.length);
  eachEntry(matrix, (i, j, index) => (y[i] += matrix.values[index] * x[j]));
  return y;
}

export const plainDot = (x, y) => x.reduce((sum, value, index) => sum + value * y[index], 0);

/** |x − expected| / |expected| */
export function relativeError(x, expected) {
  const gap = Array.from(expected, (value, index) => value - x[index]);
  return Math.sqrt(plainDot(gap, gap) / plainDot(expected, expected));
}

/** Recomputed here, since a solver's own figure proves nothing. */
export const plainResidual = (matrix, b, x) => relativeError(plainProduct(matrix, x), b);
