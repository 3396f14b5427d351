import type { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import type { Body } from '../space/body.ts';
import { needsTangents } from '../model/laws.ts';

type Vector = Float64Array;

/** Fills the stiffness matrix, and the nearby one in which the cells that have not drifted keep their values. */
export interface Stiffness {
  /** The coefficients or tangents in the nearby matrix, if there is one. */
  readonly kept?: Float64Array;
  exact(u: Vector, damage: Vector): void;
  nearby(u: Vector, damage: Vector, matrix: BlockMatrix): void;
}

/** The reals in a sample's kept tangent: rows of six. */
export const tangentReals = (dimension: number): number => (dimension === 2 ? 24 : 36);

/** Each sample's matrix is fixed, times its degradation. */
function scaledStiffness(
  { workspace, shares, record, model, stiffnessMatrix }: Body,
  kept: Vector | 0,
): Stiffness {
  const k = model.residualStiffness;
  const assemble =
    workspace.kernel<[body: Uint32Array, matrix: Uint32Array, damage: Vector, k: number, kept: Vector | 0]>(
      'assembleStiffness',
    );
  return {
    kept: kept || undefined,
    exact: (_, damage) => assemble(shares, record, stiffnessMatrix.record, damage, k, 0),
    nearby: (_, damage, matrix) => assemble(shares, record, matrix.record, damage, k, kept),
  };
}

function tangentStiffness(
  { workspace, shares, record, model, stiffnessMatrix, samples }: Body,
  keeps: boolean,
): Stiffness {
  type State = [u: Vector, damage: Vector, k: number, kept: Vector | 0];
  const { mesh, residualStiffness: k } = model;
  const kept = keeps ? workspace.heap.f64(tangentReals(mesh.dimension) * samples) : 0;
  const assemble = workspace.kernel<[body: Uint32Array, matrix: Uint32Array, ...State]>('assembleTangent');
  const renew = workspace.kernel<[body: Uint32Array, ...State]>('renewTangents');
  return {
    kept: kept || undefined,
    exact: (u, damage) => assemble(shares, record, stiffnessMatrix.record, u, damage, k, 0),
    nearby(u, damage, matrix) {
      renew(shares, record, u, damage, k, kept);
      assemble(shares, record, matrix.record, u, damage, k, kept);
    },
  };
}

export function stiffnessOf(body: Body, nearby?: { kept: Vector }): Stiffness {
  return needsTangents(body.model, body.isoparametric)
    ? tangentStiffness(body, nearby !== undefined)
    : scaledStiffness(body, nearby?.kept ?? 0);
}
