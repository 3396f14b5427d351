import { nodeCount, type Point } from '../../meshes/mesh.ts';
import type { Kernel } from '../../solver/threads/workspace.ts';
import type { Body } from '../space/body.ts';
import { hasPlainDamage } from '../model/laws.ts';

type Vector = Float64Array;

export interface Energies {
  readonly elasticEnergy: number;
  readonly fractureEnergy: number;
  /** ∫γ, the smeared crack's size: a length in 2D, an area in 3D. */
  readonly crackSize: number;
}

const isClosedForm = ({ model, isoparametric }: Body): boolean =>
  !isoparametric && hasPlainDamage(model) && model.split === 'none';

/** What follows from a displacement and a damage without a solve. */
export class Measures {
  /** Each sample's ψ⁺, the energy density that drives damage, before degradation, as of the last `updateStrainEnergy`. */
  readonly psi: Vector;
  private readonly totals: Vector;
  private readonly volumes: Vector;
  private readonly stress: Vector;
  private readonly densities: Kernel<[body: Uint32Array, u: Vector, psi: Vector]>;
  /** All three energies at once, where they have a closed form. */
  private readonly integrate?: Kernel<
    [body: Uint32Array, psi: Vector, damage: Vector, k: number, length: number, totals: Vector]
  >;
  private readonly stored: Kernel<[body: Uint32Array, u: Vector, damage: Vector, k: number]>;
  private readonly crackIntegral: Kernel<
    [body: Uint32Array, damage: Vector, length: number, energies: Vector]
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
    this.psi = workspace.heap.f64(body.samples);
    this.totals = workspace.heap.f64(3 * shares);
    this.volumes = workspace.heap.f64(nodeCount(model.mesh));
    this.stress = workspace.heap.f64(6 * nodeCount(model.mesh));
    this.densities = workspace.kernel(isClosedForm(body) ? 'strainEnergyDensities' : 'splitEnergyDensities');
    if (isClosedForm(body)) this.integrate = workspace.kernel('integrateEnergies');
    this.stored = workspace.kernel('storedEnergy');
    this.crackIntegral = workspace.kernel('crackIntegral');
    this.nodalStresses = workspace.kernel('nodalStresses');
  }

  updateStrainEnergy(u: Vector): void {
    this.densities(this.body.shares, this.body.record, u, this.psi);
  }

  /** Per unit thickness. */
  storedEnergy(u: Vector, damage: Vector, k: number = this.body.model.residualStiffness): number {
    return this.stored(this.body.shares, this.body.record, u, damage, k);
  }

  /** `psi` must be that of u. */
  energies(u: Vector, damage: Vector): Energies {
    const { shares, record, model } = this.body;
    if (!this.integrate) {
      const crackSize = this.crackIntegral(shares, record, damage, model.length, this.totals);
      return {
        elasticEnergy: model.thickness * this.storedEnergy(u, damage),
        fractureEnergy: model.thickness * this.totals.reduce((sum, part) => sum + part),
        crackSize,
      };
    }
    this.integrate(shares, record, this.psi, damage, model.residualStiffness, model.length, this.totals);
    const total = (which: number): number =>
      this.totals.reduce((sum, part, i) => (i % 3 === which ? sum + part : sum), 0);
    return {
      elasticEnergy: model.thickness * total(0),
      fractureEnergy: model.thickness * total(1),
      crackSize: total(2),
    };
  }

  /** The domain J-integral in 2D, along a unit direction, with a weight that falls from 1 at radius/2 to 0 at radius. */
  energyReleaseRate(u: Vector, damage: Vector, tip: Point, direction: Point, radius: number): number {
    const { shares, record, model, workspace } = this.body;
    const q = this.volumes;
    const { points } = model.mesh;
    for (let node = 0; node < q.length; node++) {
      const gap = Math.sqrt((points[3 * node] - tip[0]) ** 2 + (points[3 * node + 1] - tip[1]) ** 2);
      q[node] = Math.min(Math.max(2 - (2 * gap) / radius, 0), 1);
    }
    const released =
      workspace.kernel<
        [body: Uint32Array, u: Vector, damage: Vector, k: number, q: Vector, x: number, y: number]
      >('releasedEnergy');
    const front = model.kinematics === 'axisymmetric' ? 2 * Math.PI * tip[0] : 1;
    return (
      released(shares, record, u, damage, model.residualStiffness, q, direction[0], direction[1]) / front
    );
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
