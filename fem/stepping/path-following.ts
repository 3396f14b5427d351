// Passes in which the load factor t is an unknown, and the crack's size or a gauge's opening is given.
import { controlledName } from '../model/control.ts';
import { NumericalError } from '../model/errors.ts';
import type { Gauge } from '../model/probes.ts';
import { BROKEN } from '../model/resolution.ts';
import type { Measures } from '../observers/measures.ts';
import type { Problem } from '../problems/problem.ts';
import type { Model } from '../model/model.ts';
import { FactorSearch } from './load-factor.ts';
import { LoadNotCarried } from './load-path.ts';

type Vector = Float64Array;

/** The crack's size meets its target to this part of a step. An early pass need only cut its miss to the second part. */
const PRECISION = 1e-4;
const EARLY_GAIN = 0.1;
/** du/dt is the difference quotient over this part of t. */
const DIFFERENCE = 0.05;

/** What one attempt is to reach. */
export interface Goal {
  /** Of the controlled quantity. Without one, the damage and t stay as they are. */
  readonly value?: number;
  /** Whether u is proportional to t at a given damage, as it is when no load acts at t = 0. */
  readonly isProportional: boolean;
}

interface Subject {
  readonly model: Model;
  readonly measures: Measures;
  readonly gauge?: Gauge;
  setTime(t: number): void;
  solveDisplacement(loosened?: number): Promise<void>;
  /** Throws if the forces have torn off what they act on. */
  assertCarried(): void;
}

/**
 * Each pass solves for u at the latest t, and then moves along u + Δt du/dt, which is equilibrium at that damage. Under a
 * gauge it moves to the given opening. Under the crack's size it moves until the damage solve gives that size. With
 * proportional loads, that is alternate minimisation of the elastic energy among cracks of one size, so it is stable
 * where the load or the displacement must fall.
 */
export class PathFollowing {
  private readonly search = new FactorSearch();
  private readonly u: Vector;
  /** The last solution for u, its t, and du/dt there. */
  private readonly solved: { t: number; u: Vector; rate: Vector };

  constructor(
    private readonly subject: Subject,
    private readonly goal: Goal,
    public t: number,
  ) {
    this.u = subject.measures.trial.displacement;
    this.solved = { t, u: this.u.slice(), rate: this.u.slice() };
  }

  async solveDisplacement(loosened?: number): Promise<void> {
    const { subject, goal, solved, u, t } = this;
    const earlier = goal.isProportional ? 0 : (1 - DIFFERENCE) * t;
    if (earlier > 0) {
      await this.equilibrate(earlier, loosened);
      solved.rate.set(u);
    } else solved.rate.fill(0);
    await this.equilibrate(t, loosened);
    for (let at = 0; at < u.length; at++) solved.rate[at] = (u[at] - solved.rate[at]) / (t - earlier);
    solved.u.set(u);
    solved.t = t;
    this.assertWhole();
    if (subject.gauge && goal.value !== undefined) this.moveTo(this.factorFor(subject.gauge, goal.value));
  }

  async solveDamage(problem: Problem, timeStep: number, loosened: number = 0): Promise<void> {
    const { measures, model, gauge } = this.subject;
    const { value } = this.goal;
    if (value === undefined) return;
    if (gauge) return problem.solve(timeStep, loosened);
    const excessAt = async (t: number): Promise<number> => {
      if (t !== this.t) {
        this.moveTo(t);
        measures.updateDriving();
      }
      await problem.solve(timeStep);
      return measures.energies().crackSize - value;
    };
    const tolerance = PRECISION * model.control!.step;
    const t = await this.search.find(excessAt, this.t, tolerance, loosened > 0 ? EARLY_GAIN : 0);
    if (t === 0) throw new LoadNotCarried();
    if (t < Infinity) return;
    if (measures.trial.damage.some((d) => d > BROKEN)) throw new LoadNotCarried();
    throw new NumericalError(
      'no load factor makes the crack grow. See that the loads which grow with t strain material that can break',
    );
  }

  /** Solves for u at the final damage, so that the forces are those of the final t. */
  async finish(): Promise<void> {
    if (this.subject.gauge) await this.solveDisplacement();
    await this.equilibrate(this.t);
    this.assertWhole();
    this.subject.measures.updateDriving();
  }

  private async equilibrate(t: number, loosened?: number): Promise<void> {
    this.subject.setTime(t);
    await this.subject.solveDisplacement(loosened);
  }

  private moveTo(t: number): void {
    const { u, solved } = this;
    for (let at = 0; at < u.length; at++) u[at] = solved.u[at] + (t - solved.t) * solved.rate[at];
    this.t = t;
    this.subject.setTime(t);
  }

  private factorFor(opening: Gauge, value: number): number {
    const { t, u, rate } = this.solved;
    if (!(opening(rate) > 0)) {
      throw new NumericalError(
        `${controlledName(this.subject.model.control!)} does not rise with t. ` +
          'Put the gauge across the crack, or set control.by to crack-size',
      );
    }
    const found = t + (value - opening(u)) / opening(rate);
    if (found > 0) return found;
    throw new LoadNotCarried();
  }

  /** Once the residual stiffness stores most of the energy, the crack has cut the part through. */
  private assertWhole(): void {
    const { measures } = this.subject;
    if (!measures.trial.damage.some((d) => d > BROKEN)) return;
    if (measures.storedEnergy({ residualStiffness: 0 }) > measures.storedEnergy() / 2) return;
    this.subject.assertCarried();
    throw new LoadNotCarried();
  }
}
