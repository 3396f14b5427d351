import { meshCounts, nodeCount, type Mesh } from '../../meshes/mesh.ts';
import type { Notify } from '../../solver/methods.ts';
import type { Workspace } from '../../solver/threads/workspace.ts';
import { refineForInitialDamage, refineWith, type ModelSource } from '../adaptation/adapter.ts';
import type { Body } from '../body.ts';
import type { Reaction } from '../boundary-conditions.ts';
import { NumericalError } from '../errors.ts';
import { leastHeapBytes } from '../memory-estimate.ts';
import type { Model } from '../model.ts';
import type { LinearSystem, SystemName } from '../systems/linear-system.ts';
import { Stage, type Fields, type Outcome } from './stage.ts';
import type { Hints, SimulationState, Solution } from './state.ts';

export type { Fields };

export interface Step extends Outcome {
  /** From 1. */
  readonly step: number;
  readonly t: number;
  readonly passes: number;
  readonly reactions: Reaction[];
  readonly iterations: Record<SystemName, number>;
}

/** A step that fails is halved, up to so many times. */
const MAX_CUTS = 4;

/** Grows a crack through a model, step by step, on a mesh that may follow it. It does no I/O. */
export class Simulation {
  private current?: { stage: Stage; mesh: Mesh };
  private finished = 0;

  /**
   * Sets a model up, at the start or at a state that it has reached before, and checks that both its systems
   * are SPD. The workspace must link the mesh's `femKernels`.
   */
  static async create(
    source: ModelSource,
    start: Mesh | SimulationState,
    workspace: Workspace,
    notify: Notify,
  ): Promise<Simulation> {
    const simulation = new Simulation(source, workspace, notify);
    if ('solution' in start) {
      simulation.finished = start.step;
      await simulation.mount(start.mesh, start.solution, start.hints);
      return simulation;
    }
    const model = source.modelOn(start);
    await simulation.mount(model.finestCell ? refineForInitialDamage(start, source) : start);
    // A crack's profile reaches beyond the cells that it breaks.
    for (let outgrowth; (outgrowth = simulation.stage.outgrowth());) {
      const { solution, request } = outgrowth;
      await simulation.mount(refineWith(simulation.current!.mesh, solution, request, source).mesh);
    }
    return simulation;
  }

  private constructor(
    private readonly source: ModelSource,
    private readonly workspace: Workspace,
    private readonly notify: Notify,
  ) {}

  /** This and the four below are replaced when the mesh is. */
  get stage(): Stage {
    return this.current!.stage;
  }

  get model(): Model {
    return this.stage.model;
  }

  get body(): Body {
    return this.stage.body;
  }

  get systems(): Record<SystemName, LinearSystem> {
    return this.stage.systems;
  }

  get fields(): Fields {
    return this.stage.fields;
  }

  /** The threads that this model is large enough to use. */
  get threads(): number {
    return this.body.shares;
  }

  /** Between steps. The arrays are the simulation's own, and change with the next. */
  state(): SimulationState {
    const { stage, mesh } = this.current!;
    return { step: this.finished, mesh, solution: stage.solution(), hints: stage.hints() };
  }

  /** Those that are still to come. */
  async *steps({ conditionNumber = false } = {}): AsyncGenerator<Step> {
    const { times } = this.model;
    for (let step = this.finished + 1; step <= times.length; step++) {
      try {
        yield await this.advance(step, conditionNumber);
      } catch (error) {
        if (!(error instanceof NumericalError)) throw error;
        throw new NumericalError(
          `step ${step} (t = ${times[step - 1]}) failed: ${error.message}. Cutting the step to 1/${2 ** MAX_CUTS} did not help`,
        );
      }
    }
  }

  private async advance(step: number, withCondition: boolean): Promise<Step> {
    const { times } = this.model;
    const iterations = (name: SystemName): number => this.systems[name].iterations;
    const before = { displacement: iterations('displacement'), damage: iterations('damage') };
    this.stage.passes = 0;
    const { outcome, cut } = await this.reach(times[step - 2] ?? 0, times[step - 1], 0, withCondition);
    const { stage } = this;
    if (cut) stage.diagnosis.noteCut(step);
    stage.publish();
    this.finished = step;
    return {
      step,
      t: times[step - 1],
      ...outcome,
      passes: stage.passes,
      reactions: stage.displacement.reactions(),
      iterations: {
        displacement: iterations('displacement') - before.displacement,
        damage: iterations('damage') - before.damage,
      },
    };
  }

  /** Goes from one time to another: at once, or failing that in halves. */
  private async reach(
    from: number,
    to: number,
    cuts: number,
    withCondition: boolean,
  ): Promise<{ outcome: Outcome; cut: boolean }> {
    try {
      for (;;) {
        const outcome = await this.stage.attempt(to, to - from, withCondition);
        if (outcome) return { outcome, cut: cuts > 0 };
        await this.refine();
      }
    } catch (error) {
      if (!(error instanceof NumericalError) || cuts === MAX_CUTS) throw error;
    }
    this.stage.abandon();
    await this.reach(from, (from + to) / 2, cuts + 1, false);
    return this.reach((from + to) / 2, to, cuts + 1, withCondition);
  }

  private async refine(): Promise<void> {
    const { stage, mesh } = this.current!;
    const { request, solution } = stage.outgrowth()!;
    const finer = refineWith(mesh, solution, request, this.source);
    const { displacement, damage, history } = solution;
    const kept = { displacement: displacement.slice(), damage: damage.slice(), history: history?.slice() };
    try {
      await this.mount(finer.mesh, finer.solution);
    } catch (error) {
      await this.mount(mesh, kept); // the last finished step is still to be written
      throw error;
    }
  }

  /** Replaces all that the workspace holds, and keeps the tallies. */
  private async mount(mesh: Mesh, solution?: Solution, hints?: Hints): Promise<void> {
    const { source, workspace } = this;
    const earlier = this.current?.stage;
    workspace.restart(source.threadsFor(mesh));
    const model = source.modelOn(mesh);
    workspace.expect(nodeCount(mesh), leastHeapBytes(meshCounts(mesh), model));
    const stage = new Stage(model, workspace, this.notify);
    for (const name of ['displacement', 'damage'] as const) {
      stage.systems[name].iterations = earlier?.systems[name].iterations ?? 0;
      stage.systems[name].seconds = earlier?.systems[name].seconds ?? 0;
    }
    stage.passes = earlier?.passes ?? 0;
    this.current = { stage, mesh };
    await stage.begin(stage.model.times[Math.max(0, this.finished - 1)], solution, hints);
  }
}
