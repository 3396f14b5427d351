import type { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import type { Solid } from '../observers/measures.ts';
import type { Body } from '../space/body.ts';

type Vector = Float64Array;

/** Fills the stiffness matrix, and the lagged one in which the points that have not drifted keep their values. */
export interface Stiffness {
  /** The coefficients or tangents in the lagged matrix, if there is one. */
  readonly lagged?: Vector;
  /** A nonlinear stress also gives its internal `forces`. */
  assemble(solid: Solid, forces?: Vector): void;
  assembleLagged(solid: Solid, matrix: BlockMatrix): void;
}

/** The reals in a point's lagged tangent: rows of six. */
export const tangentReals = (dimension: number): number => (dimension === 2 ? 24 : 36);

export function stiffnessOf(body: Body, coefficients?: Vector): Stiffness {
  const matrix = body.stiffnessMatrix.record;
  if (body.fast.stiffness) {
    const fast = body.form('fastStiffness');
    return {
      lagged: coefficients,
      assemble: (solid) => fast({ ...solid, matrix, lagged: 0 }),
      assembleLagged: (solid, { record }) => fast({ ...solid, matrix: record, lagged: coefficients }),
    };
  }
  const lagged =
    coefficients && body.workspace.heap.f64(tangentReals(body.model.mesh.dimension) * body.points);
  const [tangent, renew] = ['assembleTangent', 'renewTangents'].map((name) => body.form(name));
  return {
    lagged,
    assemble: (solid, forces) => tangent({ ...solid, matrix, forces, lagged: 0 }),
    assembleLagged(solid, { record }) {
      renew({ ...solid, lagged });
      tangent({ ...solid, matrix: record, forces: 0, lagged });
    },
  };
}
