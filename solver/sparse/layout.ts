import type { Graph } from './pattern.ts';

/** What a mesh can tell a solver about the nodes of its matrix. A bare matrix has none. */
export interface Layout {
  readonly dimension: 2 | 3;
  /** x, y and z of each node. */
  readonly points: Float64Array;
  /** For each entry of the matrix's graph, the modulus of the stiffest cell that has both its nodes. */
  moduli?(graph: Graph): Float64Array;
  /** Marks with 1 the nodes that are now inside a layer which has gone soft. */
  softened?(): Uint8Array;
}
