import type { SizeRequest } from '../../meshes/refine/refine.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Workspace } from '../../solver/threads/workspace.ts';
import { Indicator } from '../adaptation/indicator.ts';
import { Body } from '../space/body.ts';
import { BoundaryConditions } from '../space/boundary-conditions.ts';
import { ModelError } from '../model/errors.ts';
import { hasNonlinearStress } from '../model/laws.ts';
import type { Fields } from '../observers/fields.ts';
import { Measures } from '../observers/measures.ts';
import { axesOf, type Model } from '../model/model.ts';
import { describeFreeMotion } from '../space/free-motions.ts';
import { DamageProblem } from '../problems/damage.ts';
import { DisplacementProblem } from '../problems/momentum.ts';
import type { LinearSystem, SystemName } from '../problems/linear-system.ts';
import { SolverHistory } from '../problems/solver-history.ts';
import { Acceleration } from '../problems/acceleration.ts';
import { COUPLINGS } from './coupling.ts';
import { Diagnosis } from './diagnosis.ts';
import { LoadPath } from './load-path.ts';
import { Stability } from './stability.ts';
import { takeHints, type Hints, type Outcome, type Solution } from './step.ts';

/** A model's two problems on one mesh, and the passes between them. */
export class Stage {
  readonly systems: Record<SystemName, LinearSystem>;
  readonly fields: Fields;
  readonly body: Body;
  readonly displacement: DisplacementProblem;
  readonly damage: DamageProblem;
  readonly diagnosis: Diagnosis;
  readonly measures: Measures;
  passes = 0;
  private readonly solverHistories: SolverHistory[];
  private readonly acceleration?: Acceleration;
  private readonly stability: Stability;
  private readonly loadPath: LoadPath;
  private readonly indicator?: Indicator;
  private readonly beforePass: Float64Array;
  /** Whether the displacement is already that of the first pass. */
  private solvedAhead = false;

  constructor(
    readonly model: Model,
    workspace: Workspace,
    warn: Warn,
  ) {
    const { mesh } = model;
    const axes = axesOf(model.kinematics);
    const conditions = new BoundaryConditions(model);
    conditions.assertFinite();
    this.body = new Body(model, workspace);
    const motion = describeFreeMotion(mesh, axes, conditions.restrained());
    if (motion) {
      throw new ModelError(
        ['boundaries'],
        `a support is missing: ${motion}. Prescribe a displacement that stops this`,
      );
    }
    this.damage = new DamageProblem(this.body, warn);
    this.measures = new Measures(this.body);
    this.displacement = new DisplacementProblem(this.body, conditions, this.measures, this.damage.d, warn);
    this.diagnosis = new Diagnosis(this.body, this.displacement, this.damage, this.measures, warn);
    const { vectors } = this.body.damageMatrix;
    const staggered = model.coupling.scheme === 'staggered';
    this.beforePass = workspace.heap.f64(staggered ? vectors.length : 0);
    if (staggered && model.coupling.accelerate)
      this.acceleration = new Acceleration(vectors, this.damage.d, this.damage.old);
    this.stability = new Stability(this.body, this.damage.d, this.damage.old, this.beforePass);
    this.loadPath = new LoadPath(this.body, this.displacement, this.measures, this.damage.d);
    if (model.finestCell) this.indicator = new Indicator(this.body, model.finestCell);
    this.systems = { displacement: this.displacement.system, damage: this.damage.system };
    this.solverHistories = [
      this.displacement.solverHistory,
      new SolverHistory('damage', this.damage.system.solver),
    ];
    const displacement = this.body.stiffnessMatrix.vectors.create();
    const damage = vectors.create();
    this.fields = {
      mesh,
      axes,
      displacement,
      damage,
      damageBefore: new Float64Array(vectors.length),
      stress: () => this.measures.stresses(displacement, damage),
      energyReleaseRate: (...domain) => this.measures.energyReleaseRate(displacement, damage, ...domain),
    };
  }

  /** Starts from a solution at the time t, or else from the initial damage, and checks that both systems are SPD. */
  async begin(t: number, solution?: Solution, hints: Hints = {}): Promise<void> {
    const { model, displacement, damage, measures, fields } = this;
    if (solution) {
      this.body.setTime(t);
      damage.restore(solution);
      fields.displacement.set(solution.displacement);
      this.rewindDisplacement();
    } else {
      await damage.initialise(measures.psi);
    }
    fields.damage.set(solution?.damage ?? damage.old);
    for (const history of this.solverHistories) history.resume(hints);
    if (!solution) displacement.setTime(t); // so that the first solve finds its system assembled
    displacement.assemble(damage.d);
    damage.assemble(measures.psi, model.times[0]);
    await displacement.system.assertSymmetricWithPositiveDiagonal();
    await damage.system.assertSymmetricWithPositiveDiagonal();
    takeHints(this.workingHints(), hints);
  }

  /** Between steps. */
  solution(): Solution {
    const { displacement, damage } = this.fields;
    return { displacement, damage, history: this.damage.finishedHistory };
  }

  hints(): Hints {
    return this.solverHistories.reduce(
      (all, history) => ({ ...all, ...history.hints() }),
      this.workingHints(),
    );
  }

  /** The finer mesh that the latest pass calls for, if it does, and the solution to repeat that pass from. */
  outgrowth(): { request: SizeRequest; solution: Solution } | undefined {
    const { indicator, measures, damage, beforePass } = this;
    if (!indicator?.isOutgrown(measures.psi, damage.d)) return undefined;
    const iterate = beforePass.length > 0 ? beforePass : damage.old;
    return {
      request: indicator.request(measures.psi, damage.d),
      solution: { ...this.solution(), floor: damage.old, iterate },
    };
  }

  /** Solves for the first step's displacement and its ψ. That step reuses the displacement, unless it is loose. */
  async solveAhead(loosened?: number): Promise<void> {
    const { displacement, damage, measures } = this;
    displacement.setTime(this.model.times[0]);
    await displacement.solve(damage.d, loosened);
    this.solvedAhead = loosened === undefined;
    measures.updateStrainEnergy(displacement.u);
  }

  /** Solves for the time t. Returns nothing if the damage has outgrown the mesh. */
  async attempt(t: number, timeStep: number, withCondition: boolean): Promise<Outcome | undefined> {
    const { model, body, displacement, damage, measures, loadPath } = this;
    await body.workspace.breathe();
    body.setTime(t);
    if (!this.solvedAhead) displacement.setTime(t);
    const isOutgrown = (): boolean => this.indicator?.isOutgrown(measures.psi, damage.d) ?? false;
    loadPath.beginStep();
    await COUPLINGS[model.coupling.scheme](
      {
        damage: damage.d,
        before: this.beforePass,
        timeStep,
        nonlinear: hasNonlinearStress(model),
        acceleration: this.acceleration,
        stability: this.stability,
        solveDisplacement: async (loosened) => {
          this.passes++;
          await body.workspace.breathe();
          if (!this.solvedAhead) await displacement.solve(damage.d, loosened);
          this.solvedAhead = false;
          loadPath.watch();
        },
        updateDrive: () => measures.updateStrainEnergy(displacement.u),
        solveDamage: (loosened) => damage.solve(measures.psi, timeStep, loosened),
        isOutgrown,
      },
      model.coupling,
    ).catch((error: unknown) => {
      throw loadPath.explain(error);
    });
    if (isOutgrown()) return undefined;
    loadPath.assertCarried();
    const conditionNumber = withCondition ? (await displacement.spectrum()).condition : undefined;
    const energies = measures.energies(displacement.u, damage.d);
    const maxDamage = this.diagnosis.examine(energies.elasticEnergy);
    damage.finishStep();
    return { ...energies, maxDamage, conditionNumber };
  }

  /** Undoes an attempt that failed. */
  abandon(): void {
    this.damage.abandonStep();
    this.rewindDisplacement();
  }

  /** Makes the last attempt a finished step. The parts of a cut step must not pass for one. */
  publish(): void {
    const { fields } = this;
    for (const history of this.solverHistories) history.finishStep();
    fields.displacement.set(this.displacement.u);
    fields.damageBefore.set(fields.damage);
    fields.damage.set(this.damage.old);
  }

  /** The hints that are the problems' own arrays. */
  private workingHints(): Hints {
    return { ...this.displacement.hints(), ...this.damage.hints(), ...this.acceleration?.hints() };
  }

  private rewindDisplacement(): void {
    this.displacement.u.set(this.fields.displacement);
    this.measures.updateStrainEnergy(this.displacement.u);
  }
}
