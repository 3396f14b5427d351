// Finds the grid that makes a matrix block-tridiagonal, or says why there is none.
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Layout } from '../sparse/layout.ts';
import { UnsuitableMethod } from '../unsuitable-method.ts';

/** Unknowns are numbered a line at a time, and each is coupled to its eight neighbours at most. */
export interface Grid {
  readonly lineLength: number;
  readonly lines: number;
}

type Coupling = [row: number, column: number];

/** The first coupling above the diagonal that passes the test. A mesh's values are yet to come, so all its pattern counts. */
function findCoupling(
  { pattern, values }: BlockMatrix,
  onMesh: boolean,
  test: (...coupling: Coupling) => boolean,
): Coupling | undefined {
  const { rows, rowStart, columns, diagonal } = pattern;
  for (let row = 0; row < rows; row++) {
    for (let entry = diagonal[row] + 1; entry < rowStart[row + 1]; entry++) {
      if ((onMesh || values[entry] !== 0) && test(row, columns[entry])) return [row, columns[entry]];
    }
  }
  return undefined;
}

function findStray(matrix: BlockMatrix, onMesh: boolean, n: number): Coupling | undefined {
  return findCoupling(
    matrix,
    onMesh,
    (p, q) => Math.floor(q / n) - Math.floor(p / n) > 1 || Math.abs((q % n) - (p % n)) > 1,
  );
}

/** The farthest coupling is to the next line: straight across, or one place further along it. */
function findLineLength(matrix: BlockMatrix, onMesh: boolean): number | undefined {
  let farthest = 1;
  findCoupling(matrix, onMesh, (p, q) => {
    farthest = Math.max(farthest, q - p);
    return false;
  });
  return [farthest, farthest - 1].find((n) => matrix.pattern.rows % n === 0 && !findStray(matrix, onMesh, n));
}

function faultOfLineLength(matrix: BlockMatrix, onMesh: boolean, n: number): string | undefined {
  const { rows } = matrix.pattern;
  if (rows % n !== 0) return `its ${rows} unknowns do not make whole lines of ${n}`;
  const stray = findStray(matrix, onMesh, n);
  return (
    stray &&
    `it couples unknowns ${stray[0] + 1} and ${stray[1] + 1}, which are not neighbours in lines of ${n}`
  );
}

export function gridOf(
  method: string,
  matrix: BlockMatrix,
  { layout, lineLength }: { layout?: Layout; lineLength?: number },
): Grid {
  const onMesh = layout !== undefined;
  const refusal = (reason: string, fix: string): Error =>
    new UnsuitableMethod(`${method} does not apply to this matrix: ${reason}. ${fix}`);
  const needs = 'The method is for block-tridiagonal matrices';
  const useAnother = onMesh
    ? `${needs}, as of an anti-plane model on a mesh.rectangle. Use auto, cholesky or ic0`
    : `${needs}, of a 2D grid with lineLength unknowns in each line. Use --method cholesky or ic0`;
  if (matrix.size > 1) throw refusal(`it has ${matrix.size} unknowns at each node, not one`, useAnother);
  if (layout?.dimension === 3) throw refusal('the mesh is 3D', useAnother);

  const fault = lineLength === undefined ? undefined : faultOfLineLength(matrix, onMesh, lineLength);
  const n = lineLength === undefined || fault ? findLineLength(matrix, onMesh) : lineLength;
  if (fault) throw refusal(fault, n ? `Its lineLength is ${n}: give that, or leave it out` : useAnother);
  if (n) return { lineLength: n, lines: matrix.pattern.rows / n };
  throw refusal(
    `its ${onMesh ? 'nodes' : 'unknowns'} are not numbered as those of a regular grid`,
    useAnother,
  );
}
