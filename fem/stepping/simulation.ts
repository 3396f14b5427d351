import { meshCounts, nodeCount, type Mesh } from '../../meshes/mesh.ts';
import { refine } from '../../meshes/refine/refine.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Workspace } from '../../solver/threads/workspace.ts';
import { refineForInitialDamage, type ModelSource } from '../adaptation/adapter.ts';
import type { Body } from '../space/body.ts';
import { controlledName } from '../model/control.ts';
import { NumericalError } from '../model/errors.ts';
import { leastHeapBytes } from '../problems/memory-estimate.ts';
import { byField } from '../model/fields.ts';
import type { FieldName, Model } from '../model/model.ts';
import type { Fields } from '../observers/fields.ts';
import { workFrom } from './external-work.ts';
import type { Problem } from '../problems/problem.ts';
import { Breakage } from './breakage.ts';
import { assertStepsAhead, stepsAhead } from './control-steps.ts';
import { reach, type Reached } from './cutting.ts';
import { estimateOnset } from './first-step.ts';
import type { Goal } from './path-following.ts';
import { Stage } from './stage.ts';
import type { Hints, Snapshot } from '../space/state.ts';
import type { Ledger, Outcome, PathPoint, SimulationState, Step } from './step.ts';

export type { Fields, Step };

export interface StepOptions {
  conditionNumber?: boolean;
  /** Makes the fields those of the last state that carried the load, if the part breaks within a step. */
  atFailure?: boolean;
}

/** Grows a crack through a model, step by step, on a mesh that may follow it. It does no I/O. */
export class Simulation {
  private current?: { stage: Stage; mesh: Mesh };
  private finished = 0;
  private ledger: Ledger = { work: 0, largestForce: 0, supportForces: new Float64Array(0) };
  private path?: PathPoint;

  /**
   * Sets a model up, at the start or at a state that it has reached before, and checks that its systems
   * are SPD. The workspace must link the mesh's `femKernels`.
   */
  static async create(
    source: ModelSource,
    start: Mesh | SimulationState,
    workspace: Workspace,
    warn: Warn,
  ): Promise<Simulation> {
    const simulation = new Simulation(source, workspace, warn);
    if ('solution' in start) {
      simulation.finished = start.step;
      simulation.ledger = start.ledger ?? { ...simulation.ledger, work: undefined };
      simulation.path = start.path;
      await simulation.mount(start.mesh, { published: start.solution }, start.hints);
      return simulation;
    }
    const model = source.modelOn(start);
    await simulation.mount(model.finestCell ? refineForInitialDamage(start, source) : start);
    // A crack's profile reaches beyond the cells that it breaks.
    for (let request; (request = simulation.stage.outgrowth());)
      await simulation.mount(refine(simulation.current!.mesh, request, source.assertFits).mesh);
    if (model.control) await simulation.beginPath();
    return simulation;
  }

  private constructor(
    private readonly source: ModelSource,
    private readonly workspace: Workspace,
    private readonly warn: Warn,
  ) {}

  /** This and all that comes from it are replaced when the mesh is. */
  get stage(): Stage {
    return this.current!.stage;
  }

  get model(): Model {
    return this.stage.model;
  }

  get body(): Body {
    return this.stage.body;
  }

  /** Absent if the model does not solve for that field. */
  problem(field: FieldName): Problem | undefined {
    return this.stage.problems.find(({ system }) => system.name === field);
  }

  get fields(): Fields {
    return this.stage.fields;
  }

  /** The threads that this model is large enough to use. */
  get threads(): number {
    return this.body.pattern.shares;
  }

  /** The finished steps and those to come. */
  get plannedSteps(): number {
    const { path, model, finished } = this;
    return path ? finished + (path.isEnd ? 0 : stepsAhead(model, path).count) : model.times.length;
  }

  /** Whether the part has broken under control, before the steps came to their end. */
  get hasComeApart(): boolean {
    return this.path?.isEnd ?? false;
  }

  /** Between steps. The arrays are the simulation's own, and change with the next. */
  state(): SimulationState {
    const { stage, mesh } = this.current!;
    return {
      step: this.finished,
      mesh,
      solution: stage.state.solution(),
      hints: stage.hints(),
      ledger: this.ledger,
      path: this.path,
    };
  }

  /** Those that are still to come. Unless they are under control, they end in a `Breakage` if the part cannot carry its loads. */
  async *steps(options: StepOptions = {}): AsyncGenerator<Step> {
    for (let step = this.finished + 1; step <= this.plannedSteps; step++) {
      const { model, path } = this;
      const end = path
        ? `${controlledName(model.control!)} = ${Number((path.start + stepsAhead(model, path).next).toPrecision(5))}`
        : `t = ${model.times[step - 1]}`;
      try {
        const finished = await this.advance(step, options);
        if (finished) yield finished;
      } catch (error) {
        if (!(error instanceof NumericalError) || error instanceof Breakage) throw error;
        throw new NumericalError(`step ${step} (${end}) failed: ${error.message}`);
      }
    }
  }

  /** Returns nothing if the path of a run under control has ended at the last step. */
  private async advance(
    step: number,
    { conditionNumber = false, atFailure }: StepOptions,
  ): Promise<Step | undefined> {
    const { times } = this.model;
    const from = step === 1 ? 0 : (this.path?.t ?? times[step - 2]);
    const iterations = (name: FieldName): number => this.problem(name)?.system.iterations ?? 0;
    const before = byField(iterations);
    const workUntil = workFrom(this.stage, from, this.ledger.supportForces);
    this.stage.passes = 0;
    const { outcome, brokenAt, cause } = this.path
      ? await this.followPath(conditionNumber)
      : await reach(from, times[step - 1], {
          attempt: (t, timeStep) => this.attempt(t, timeStep, conditionNumber),
          abandon: () => this.stage.abandon(),
          loadChange: (...ends) => this.stage.displacement.conditions.loadChange(...ends),
        });
    if (!outcome && brokenAt !== undefined) throw new Breakage([from, brokenAt]);
    if (!outcome) return undefined;

    const { stage } = this;
    const { t } = outcome;
    const { forces } = stage.displacement;
    const balance = forces.balance();
    const largestForce = (forces.largest = Math.max(forces.largest, balance.scale));
    const { work } = this.ledger;
    const externalWork = work === undefined ? undefined : work + workUntil(stage, t);
    const thermalWork =
      this.model.temperature && (this.ledger.thermalWork ?? 0) + stage.measures.thermalWork();
    const finished: Step = {
      step,
      ...outcome,
      passes: stage.passes,
      reactions: balance.reactions,
      externalWork,
      thermalWork,
      imbalance: stage.diagnosis.examineBalance(balance, largestForce, t),
      iterations: byField((name) => iterations(name) - before[name]),
    };
    if (brokenAt === undefined || atFailure) stage.publish();
    if (brokenAt !== undefined) throw new Breakage([t, brokenAt], finished);
    if (cause) {
      this.warn(
        `step ${step} failed at its full size, and was taken in smaller parts. The cause: ${cause}`,
        'harmless',
      );
    }
    this.ledger = { work: externalWork, thermalWork, largestForce, supportForces: forces.supportForces };
    this.finished = step;
    return finished;
  }

  /** Solves for t = 0, where the loads that do not grow act alone. The steps count from there. */
  private async beginPath(): Promise<void> {
    const { crackSize } = await this.attempt(0, Infinity, false).catch((error: unknown) => {
      if (!(error instanceof NumericalError)) throw error;
      throw new NumericalError(
        `the solve at t = 0, under the loads that do not grow, failed: ${error.message}`,
      );
    });
    const { stage, model } = this;
    const { u } = stage.displacement;
    const start = stage.gauge?.(u) ?? crackSize;
    const isProportional = !model.temperature && u.every((value) => value === 0);
    this.path = { start, gain: 0, isProportional, t: (await estimateOnset(stage))?.factor ?? 1 };
    assertStepsAhead(model, this.path);
  }

  /** Takes a step in the controlled quantity. A part that breaks within it ends the path, which is no failure. */
  private async followPath(withCondition: boolean): Promise<Omit<Reached, 't'>> {
    const { start, isProportional } = this.path!;
    let { gain, t } = this.path!;
    const { outcome, brokenAt, cause } = await reach(gain, stepsAhead(this.model, this.path!).next, {
      attempt: async (wanted, size) => {
        const value = wanted > gain ? start + wanted : undefined;
        const found = await this.attempt(t, size, withCondition, { value, isProportional });
        [gain, t] = [Math.max(gain, wanted), found.t];
        return found;
      },
      abandon: () => this.stage.abandon(),
      loadChange: () => 0,
    });
    this.path = { start, gain, t, isProportional, isEnd: brokenAt !== undefined };
    return { outcome, cause };
  }

  /** Solves for a time or a goal, on a mesh that is refined until it holds the damage. */
  private async attempt(t: number, timeStep: number, withCondition: boolean, goal?: Goal): Promise<Outcome> {
    for (;;) {
      const outcome = await this.stage.attempt(t, timeStep, withCondition, goal);
      if (outcome) return outcome;
      await this.refine();
    }
  }

  private async refine(): Promise<void> {
    const { stage, mesh } = this.current!;
    const refinement = refine(mesh, stage.outgrowth()!, this.source.assertFits);
    const kept = stage.state.snapshot();
    try {
      await this.mount(refinement.mesh, stage.carryOver(refinement));
    } catch (error) {
      await this.mount(mesh, kept); // the last finished step is still to be written
      throw error;
    }
  }

  /** Replaces all that the workspace holds, and keeps the tallies. */
  private async mount(mesh: Mesh, snapshot?: Snapshot, hints?: Hints): Promise<void> {
    const { source, workspace } = this;
    const earlier = this.current?.stage;
    workspace.restart(source.threadsFor(mesh));
    const model = source.modelOn(mesh);
    workspace.expect(nodeCount(mesh), leastHeapBytes(meshCounts(mesh), model));
    const stage = new Stage(model, workspace, this.warn);
    earlier?.problems.forEach(({ system: { iterations, seconds } }, place) =>
      Object.assign(stage.problems[place].system, { iterations, seconds }),
    );
    stage.displacement.forces.largest = this.ledger.largestForce;
    stage.passes = earlier?.passes ?? 0;
    this.current = { stage, mesh };
    await stage.begin(this.path?.t ?? model.times[Math.max(0, this.finished - 1)], snapshot, hints);
  }
}
