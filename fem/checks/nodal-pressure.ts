import { centreRule, gaussRule } from '../../meshes/interpolation.ts';
import { cellCount } from '../../meshes/mesh.ts';
import type { Stage } from '../stepping/stage.ts';
import { QuadraturePoint, stiffnessLeft, stressWork, thermalStrain, trace } from './strain.ts';

type Vector = Float64Array;

/** λ/μ at ν = 0.4. */
export const ORDINARY_LAMBDA = 4;
/** Materials whose λ differs by over a factor of about 2 have separate pressures at a node. */
const KINDS = 256;

/**
 * Elasticity on a stage's mesh, with λ split into an ordinary part and an excess. The excess acts either at each
 * quadrature point, as it does in a run, or on the mean change of volume around each node. That leaves one constraint
 * to a node, and does not lock.
 */
export class NodalPressure {
  private readonly point: QuadraturePoint;
  private readonly mu: Vector;
  private readonly ordinary: Vector;
  private readonly excess: Vector;
  private readonly thermal: Vector;
  /** For each corner of each cell, the pressure that it shares in. */
  private readonly slots: Int32Array;
  private readonly pressures: Vector;
  private readonly compliances: Vector;
  private readonly tensor = new Float64Array(9);

  constructor(private readonly stage: Stage) {
    const { lambda, mu } = stage.body.materials;
    const { start, nodes } = stage.model.mesh.cells;
    this.point = new QuadraturePoint(stage.model);
    this.mu = mu.map((value, cell) => value * stiffnessLeft(stage, cell));
    this.ordinary = this.mu.map((value, cell) => value * Math.min(lambda[cell] / mu[cell], ORDINARY_LAMBDA));
    this.excess = this.mu.map(
      (value, cell) => value * Math.max(lambda[cell] / mu[cell] - ORDINARY_LAMBDA, 0),
    );
    this.thermal = mu.map((_, cell) => thermalStrain(stage, cell));
    const largest = lambda.reduce((a, b) => Math.max(a, b));
    const known = new Map<number, number>();
    this.slots = new Int32Array(nodes.length);
    this.excess.forEach((excess, cell) => {
      for (let index = start[cell]; excess > 0 && index < start[cell + 1]; index++) {
        const key = nodes[index] * KINDS + Math.round(Math.log2(largest / lambda[cell]));
        if (!known.has(key)) known.set(key, known.size);
        this.slots[index] = known.get(key)!;
      }
    });
    [this.pressures, this.compliances] = [0, 1].map(() => new Float64Array(known.size));
    this.eachPoint(true, (cell) => this.share(cell, this.point.volume / this.excess[cell], this.compliances));
  }

  /**
   * forces ← K u, with the pressure at the `nodes` or at the quadrature `points`. Returns u · K u. The thermal strain
   * is taken from a whole displacement, and not from an increment.
   */
  multiply(pressureAt: 'nodes' | 'points', u: Vector, forces: Vector, isIncrement: boolean = false): number {
    const { point, tensor } = this;
    const heat = Number(!isIncrement);
    if (pressureAt === 'nodes') this.findPressures(u, heat);
    forces.fill(0);
    let work = 0;
    this.eachPoint(false, (cell) => {
      const dilatation = trace(point.strain(u, tensor, heat * this.thermal[cell]));
      const pressure = pressureAt === 'nodes' ? this.pressureIn(cell) : this.excess[cell] * dilatation;
      work += point.volume * (stressWork(tensor, this.ordinary[cell], this.mu[cell]) + pressure * dilatation);
      for (let entry = 0; entry < 9; entry++) tensor[entry] *= 2 * this.mu[cell];
      for (let entry = 0; entry < 9; entry += 4) tensor[entry] += this.ordinary[cell] * dilatation + pressure;
      point.addForces(tensor, forces);
    });
    return work;
  }

  /** ∫ (p − p̄)² / 2μ in each cell, with p̄ the nodal pressure. Its sum bounds the energy that unlocking can release. */
  pressureNoise(u: Vector): Vector {
    const { point, tensor } = this;
    const noise = new Float64Array(this.mu.length);
    this.findPressures(u, 1);
    this.eachPoint(true, (cell) => {
      const gap =
        this.excess[cell] * trace(point.strain(u, tensor, this.thermal[cell])) - this.pressureIn(cell);
      noise[cell] += (point.volume * gap * gap) / (2 * this.mu[cell]);
    });
    return noise;
  }

  /** p = ∫ div u / ∫ (1/λ), over a node's shares of its cells. */
  private findPressures(u: Vector, heat: number): void {
    const { point, tensor, pressures, compliances } = this;
    pressures.fill(0);
    this.eachPoint(true, (cell) =>
      this.share(cell, point.volume * trace(point.strain(u, tensor, heat * this.thermal[cell])), pressures),
    );
    for (let slot = 0; slot < pressures.length; slot++) pressures[slot] /= compliances[slot];
  }

  private share(cell: number, amount: number, into: Vector): void {
    const { start } = this.stage.model.mesh.cells;
    for (let index = start[cell]; index < start[cell + 1]; index++)
      into[this.slots[index]] += amount / (start[cell + 1] - start[cell]);
  }

  private pressureIn(cell: number): number {
    const { start } = this.stage.model.mesh.cells;
    let sum = 0;
    for (let index = start[cell]; this.excess[cell] > 0 && index < start[cell + 1]; index++)
      sum += this.pressures[this.slots[index]];
    return sum / (start[cell + 1] - start[cell]);
  }

  /** Moves `point` through the quadrature points that a run uses. */
  private eachPoint(onlyWithExcess: boolean, visit: (cell: number) => void): void {
    const { mesh } = this.stage.model;
    const rule = this.stage.body.isoparametric ? gaussRule : centreRule;
    for (let cell = 0; cell < cellCount(mesh); cell++) {
      if (onlyWithExcess && this.excess[cell] === 0) continue;
      for (const gauss of rule(mesh.cells.shapes[cell])) {
        this.point.moveTo(cell, gauss);
        visit(cell);
      }
    }
  }
}
