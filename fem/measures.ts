import { cellCount, nodeCount } from '../meshes/mesh.ts';
import type { Kernel } from '../solver/threads/workspace.ts';
import type { Body } from './body.ts';

type Vector = Float64Array;

export interface Energies {
  readonly elasticEnergy: number;
  readonly fractureEnergy: number;
  /** ∫γ: a length in 2D, an area in 3D. */
  readonly crackSize: number;
}

/** What follows from a displacement and a damage without a solve. */
export class Measures {
  /** Each cell's strain energy density before degradation, as of the last `updateStrainEnergy`. */
  readonly psi: Vector;
  private readonly totals: Vector;
  private readonly volumes: Vector;
  private readonly stress: Vector;
  private readonly densities: Kernel<[body: Uint32Array, u: Vector, psi: Vector]>;
  private readonly integrate: Kernel<
    [body: Uint32Array, psi: Vector, damage: Vector, k: number, length: number, totals: Vector]
  >;
  private readonly nodalStresses: Kernel<
    [
      body: Uint32Array,
      u: Vector,
      damage: Vector,
      k: number,
      planeStress: number,
      volumes: Vector,
      stress: Vector,
    ]
  >;

  constructor(private readonly body: Body) {
    const { workspace, model, shares } = body;
    this.psi = workspace.heap.f64(cellCount(model.mesh));
    this.totals = workspace.heap.f64(3 * shares);
    this.volumes = workspace.heap.f64(nodeCount(model.mesh));
    this.stress = workspace.heap.f64(6 * nodeCount(model.mesh));
    this.densities = workspace.kernel('strainEnergyDensities');
    this.integrate = workspace.kernel('integrateEnergies');
    this.nodalStresses = workspace.kernel('nodalStresses');
  }

  updateStrainEnergy(u: Vector): void {
    this.densities(this.body.shares, this.body.record, u, this.psi);
  }

  energies(damage: Vector): Energies {
    const { shares, record, model } = this.body;
    this.integrate(shares, record, this.psi, damage, model.residualStiffness, model.length, this.totals);
    const total = (which: number): number =>
      this.totals.reduce((sum, part, i) => (i % 3 === which ? sum + part : sum), 0);
    return {
      elasticEnergy: model.thickness * total(0),
      fractureEnergy: model.thickness * total(1),
      crackSize: total(2),
    };
  }

  /** xx, yy, zz, xy, yz and xz at each node. The array is reused by the next call. */
  stresses(u: Vector, damage: Vector): Vector {
    const { shares, record, model } = this.body;
    const planeStress = Number(model.kinematics === 'plane-stress');
    this.nodalStresses(
      shares,
      record,
      u,
      damage,
      model.residualStiffness,
      planeStress,
      this.volumes,
      this.stress,
    );
    return this.stress;
  }
}
