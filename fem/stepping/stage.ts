import type { SizeRequest, Refinement } from '../../meshes/refine/refine.ts';
import type { Warn } from '../../meshes/warn.ts';
import { Vectors } from '../../solver/sparse/vectors.ts';
import type { Workspace } from '../../solver/threads/workspace.ts';
import { Indicator } from '../adaptation/indicator.ts';
import { ModelError } from '../model/errors.ts';
import { solvedFields } from '../model/fields.ts';
import { axesOf, type Model } from '../model/model.ts';
import { gaugeOf, type Gauge } from '../model/probes.ts';
import { hasNonlinearStress } from '../model/solution-path.ts';
import type { Fields } from '../observers/fields.ts';
import { Measures } from '../observers/measures.ts';
import { Acceleration } from '../problems/acceleration.ts';
import { DamageProblem } from '../problems/damage.ts';
import { MomentumProblem } from '../problems/momentum.ts';
import type { Problem } from '../problems/problem.ts';
import { Body } from '../space/body.ts';
import { BoundaryConditions } from '../space/boundary-conditions.ts';
import { describeFreeMotion } from '../space/free-motions.ts';
import { State, type Hints, type Snapshot, type Variable } from '../space/state.ts';
import { fillTemperature } from '../space/temperature.ts';
import { COUPLINGS } from './coupling.ts';
import { Diagnosis } from './diagnosis.ts';
import { LoadPath } from './load-path.ts';
import { PathFollowing, type Goal } from './path-following.ts';
import { Stability } from './stability.ts';
import type { Outcome } from './step.ts';

/** A model's problems on one mesh, and the passes between them. */
export class Stage {
  readonly body: Body;
  readonly state: State;
  /** In the order of a pass. */
  readonly problems: Problem[];
  readonly fields: Fields;
  readonly displacement: MomentumProblem;
  readonly damage: Variable;
  readonly diagnosis: Diagnosis;
  readonly measures: Measures;
  /** The one that controls the steps, if one does. */
  readonly gauge?: Gauge;
  passes = 0;
  private readonly temperature?: Variable;
  private readonly cracking?: DamageProblem;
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
    const body = (this.body = new Body(model, workspace, conditions.fixtures.links));
    const motion = describeFreeMotion(mesh, axes, conditions.restrained());
    if (motion)
      throw new ModelError(
        ['boundaries'],
        `a support is missing: ${motion}. Prescribe a displacement that stops this`,
      );
    const state = (this.state = new State(body));
    const u = state.declare('displacement', 'nodes', axes.length);
    const d = (this.damage = state.declare('damage', 'nodes'));
    const temperature = (this.temperature = model.temperature && state.declare('temperature', 'nodes'));
    temperature?.trial.fill(model.referenceTemperature);
    const measures = (this.measures = new Measures(body, state, u, d, temperature));
    if (solvedFields(model).includes('damage'))
      this.cracking = new DamageProblem(body, state, d, measures.psi, warn);
    this.displacement = new MomentumProblem(body, conditions, measures, warn);
    this.problems = [this.displacement, this.cracking].filter((problem) => problem !== undefined);
    this.diagnosis = new Diagnosis(body, this.displacement, d, measures, warn);
    const { rows, shares } = body.pattern;
    const staggered = model.coupling.scheme === 'staggered';
    this.beforePass = workspace.heap.f64(staggered ? rows : 0);
    if (staggered && model.coupling.accelerate)
      this.acceleration = new Acceleration(new Vectors(workspace, rows, shares), d.trial, d.committed);
    this.stability = new Stability(body, d.trial, d.committed, this.beforePass);
    this.loadPath = new LoadPath(body, this.displacement, measures, d.trial);
    if (model.finestCell) this.indicator = new Indicator(body, model.finestCell);
    const probe = model.probes.find(({ name }) => name === model.control?.by);
    this.gauge = probe && gaugeOf(model, probe);
    this.fields = {
      mesh,
      axes,
      displacement: u.published,
      damage: d.published,
      damageBefore: new Float64Array(rows),
      temperature: temperature?.published,
      stress: () => measures.stresses(),
      releases: measures.releases,
    };
  }

  /** Starts from a snapshot at the time t, or else from the initial damage, and checks that every system is SPD. */
  async begin(t: number, snapshot?: Snapshot, hints: Hints = {}): Promise<void> {
    const { state, problems } = this;
    if (snapshot) {
      this.body.setTime(t);
      state.restore(snapshot);
      for (const problem of problems) problem.rewind();
    } else {
      await this.cracking?.initialise();
      state.commit();
      state.publish();
    }
    for (const { solverHistory } of problems) solverHistory.resume(hints);
    if (!snapshot) this.setTime(t); // so that the first solve finds its system assembled
    for (const problem of problems) problem.assemble(this.model.times[0]);
    for (const { system } of problems) await system.assertSymmetricWithPositiveDiagonal();
    for (const [name, array] of Object.entries(this.workingHints()))
      if (array && hints[name]?.length === array.length) array.set(hints[name]);
  }

  hints(): Hints {
    return Object.assign(
      this.workingHints(),
      ...this.problems.map(({ solverHistory }) => solverHistory.hints()),
    );
  }

  /** The finer mesh that the latest pass calls for, if it does. */
  outgrowth(): SizeRequest | undefined {
    return this.isOutgrown() ? this.indicator!.request(this.measures.psi, this.damage.trial) : undefined;
  }

  /** The state on a finer mesh, from which to repeat the latest pass. */
  carryOver(refinement: Refinement): Snapshot {
    return this.state.snapshot(refinement, this.beforePass.length > 0 ? { damage: this.beforePass } : {});
  }

  /** Solves for the first step's displacement and its ψ. That step reuses the displacement, unless it is loose. */
  async solveAhead(loosened?: number, t: number = this.model.times[0]): Promise<void> {
    const { displacement, model } = this;
    this.setTime(t);
    await displacement.solve(t, loosened);
    this.solvedAhead = loosened === undefined && !model.control;
    displacement.share();
  }

  /**
   * Solves for the time t, or from there for the t that meets a goal, and commits that. Returns nothing if the damage has
   * outgrown the mesh.
   */
  async attempt(
    t: number,
    timeStep: number,
    withCondition: boolean,
    goal?: Goal,
  ): Promise<Outcome | undefined> {
    const { model, body, displacement, loadPath } = this;
    await body.workspace.breathe();
    if (!this.solvedAhead) this.setTime(t);
    loadPath.beginStep();
    const solveDisplacement = async (loosened?: number): Promise<void> => {
      await body.workspace.breathe();
      if (!this.solvedAhead) await displacement.solve(timeStep, loosened);
      this.solvedAhead = false;
      loadPath.watch();
    };
    const path = goal && this.follow(goal, t, solveDisplacement);
    await COUPLINGS[model.coupling.scheme](
      {
        problems: this.problems,
        damage: this.damage.trial,
        before: this.beforePass,
        timeStep,
        nonlinear: hasNonlinearStress(model),
        acceleration: this.acceleration,
        stability: this.stability,
        solve: (problem, loosened) => {
          if (problem !== displacement)
            return path ? path.solveDamage(problem, timeStep, loosened) : problem.solve(timeStep, loosened);
          this.passes++;
          return path ? path.solveDisplacement(loosened) : solveDisplacement(loosened);
        },
        isOutgrown: () => this.isOutgrown(),
      },
      model.coupling,
    ).catch((error: unknown) => {
      throw loadPath.explain(error);
    });
    if (!this.isOutgrown()) await path?.finish();
    if (this.isOutgrown()) return undefined;
    loadPath.assertCarried();
    const conditionNumber = withCondition ? (await displacement.spectrum()).condition : undefined;
    const energies = this.measures.energies();
    const maxDamage = this.diagnosis.examine(energies.elasticEnergy);
    this.state.commit();
    return { t: path?.t ?? t, ...energies, maxDamage, conditionNumber };
  }

  /** Undoes an attempt that failed. */
  abandon(): void {
    this.state.rollBack();
    for (const problem of this.problems) problem.rewind();
  }

  /** Makes the last attempt a finished step. The parts of a cut step must not pass for one. */
  publish(): void {
    for (const { solverHistory } of this.problems) solverHistory.finishStep();
    this.fields.damageBefore.set(this.fields.damage);
    this.state.publish();
  }

  private follow(
    goal: Goal,
    t: number,
    solveDisplacement: (loosened?: number) => Promise<void>,
  ): PathFollowing {
    const { model, measures, gauge, loadPath } = this;
    const [setTime, assertCarried] = [this.setTime.bind(this), loadPath.assertCarried.bind(loadPath)];
    return new PathFollowing({ model, measures, gauge, setTime, solveDisplacement, assertCarried }, goal, t);
  }

  private setTime(t: number): void {
    this.body.setTime(t);
    if (this.temperature) fillTemperature(this.model, t, this.temperature.trial);
    this.displacement.setTime(t);
  }

  private isOutgrown(): boolean {
    return this.indicator?.isOutgrown(this.measures.psi, this.damage.trial) ?? false;
  }

  /** The hints that are the problems' own arrays. */
  private workingHints(): Hints {
    return Object.assign({}, ...this.problems.map((problem) => problem.hints()), this.acceleration?.hints());
  }
}
