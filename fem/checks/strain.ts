// Linear elasticity at one point of a cell. Strains are 3 × 3, by rows.
import { fieldGradient, newGradients, shapeGradients } from '../../meshes/gradients.ts';
import type { GaussPoint } from '../../meshes/interpolation.ts';
import type { Mesh, Point } from '../../meshes/mesh.ts';
import type { Model } from '../model/model.ts';
import { degradation, meanDamage } from '../observers/onset.ts';
import type { Stage } from '../stepping/stage.ts';

export const trace = (strain: Float64Array): number => strain[0] + strain[4] + strain[8];

/** σ : ε, which is twice the energy density. */
export function stressWork(strain: Float64Array, lambda: number, mu: number): number {
  let squares = 0;
  for (let entry = 0; entry < 9; entry++) squares += strain[entry] * strain[entry];
  return lambda * trace(strain) ** 2 + 2 * mu * squares;
}

/** Turns a displacement gradient into its strain. */
export function symmetrise(tensor: Float64Array): Float64Array {
  for (let i = 1; i < 3; i++)
    for (let j = 0; j < i; j++)
      tensor[3 * i + j] = tensor[3 * j + i] = (tensor[3 * i + j] + tensor[3 * j + i]) / 2;
  return tensor;
}

/** The part of its stiffness that a cell has left, from its mean damage. */
export function stiffnessLeft({ model, body, damage }: Stage, cell: number): number {
  return model.residualStiffness + degradation(body, cell, meanDamage(body, cell, damage.trial));
}

/** α (T − T_ref), from a cell's mean temperature. */
export function thermalStrain({ model, body, measures }: Stage, cell: number): number {
  const { temperature } = measures.trial;
  if (!temperature) return 0;
  return body.materials.expansion[cell] * (meanDamage(body, cell, temperature) - model.referenceTemperature);
}

/** A quadrature point that is moved from cell to cell. */
export class QuadraturePoint {
  readonly gradients = newGradients();
  readonly position: Point = [0, 0, 0];
  /** In axisymmetry, for each radian. */
  volume = 0;
  /** 1/r in axisymmetry, and otherwise 0. */
  curvature = 0;
  private readonly mesh: Mesh;
  private readonly axisymmetric: boolean;
  private readonly isSheet: boolean;
  private cell = 0;
  private values: readonly number[] = [];

  constructor({ mesh, kinematics }: Model) {
    this.mesh = mesh;
    this.axisymmetric = kinematics === 'axisymmetric';
    this.isSheet = kinematics === 'plane-stress';
  }

  moveTo(cell: number, point: GaussPoint): void {
    const { mesh, position } = this;
    const { start, nodes } = mesh.cells;
    this.cell = cell;
    this.values = point.values;
    this.volume = shapeGradients(mesh, cell, point, this.gradients);
    for (let axis = 0; axis < 3; axis++) {
      position[axis] = 0;
      for (let corner = 0; corner < point.values.length; corner++)
        position[axis] += point.values[corner] * mesh.points[3 * nodes[start[cell] + corner] + axis];
    }
    if (!this.axisymmetric) return;
    this.volume *= position[0];
    this.curvature = 1 / position[0];
  }

  /** Less a `thermal` strain. A sheet in plane stress is free to thicken. */
  strain(u: Float64Array, into: Float64Array, thermal: number = 0): Float64Array {
    const { mesh, cell, values, curvature } = this;
    const { start, nodes } = mesh.cells;
    symmetrise(fieldGradient(mesh, cell, this.gradients, u, mesh.dimension, into));
    for (let corner = 0; curvature > 0 && corner < values.length; corner++)
      into[8] += curvature * values[corner] * u[2 * nodes[start[cell] + corner]];
    for (let entry = 0; entry < (this.isSheet ? 8 : 9); entry += 4) into[entry] -= thermal;
    return into;
  }

  /** forces ← forces + volume · Bᵀ σ */
  addForces(stress: Float64Array, forces: Float64Array): void {
    const { mesh, cell, values, gradients, volume } = this;
    const { dimension, cells } = mesh;
    for (let corner = 0; corner < values.length; corner++) {
      const at = dimension * cells.nodes[cells.start[cell] + corner];
      for (let i = 0; i < dimension; i++)
        for (let j = 0; j < dimension; j++)
          forces[at + i] += volume * stress[3 * i + j] * gradients[3 * corner + j];
      forces[at] += volume * stress[8] * values[corner] * this.curvature;
    }
  }
}
