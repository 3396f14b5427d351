import { byField } from '../../fem/model/fields.ts';
import { femKernels } from '../../fem/model/solution-path.ts';
import type { Check } from '../../fem/checks/check.ts';
import { allChecks } from '../../fem/checks/checks.ts';
import { ModelError } from '../../fem/model/errors.ts';
import { cellSizes, type CellSizes } from '../../fem/model/resolution.ts';
import { Simulation } from '../../fem/stepping/simulation.ts';
import type { SimulationState } from '../../fem/stepping/step.ts';
import type { LinearSystem } from '../../fem/problems/linear-system.ts';
import { cellCount, nodeCount, type Mesh } from '../../meshes/mesh.ts';
import { SolverError } from '../../solver/errors.ts';
import { MAX_THREADS, Workspace } from '../../solver/threads/workspace.ts';
import type { CaseOptions, ModelFacts, PerSystem } from '../base/api.ts';
import { InputError } from '../base/errors.ts';
import { Warnings } from '../base/warnings.ts';
import type { CaseSource } from '../case/case-source.ts';
import { loadCase, type LoadedCase, type Settings } from '../case/load-case.ts';
import { loadMesh, type LoadedMesh } from '../case/load-mesh.ts';
import { examineGroups } from '../case/mesh-faults.ts';
import { allThreads, modelSource } from '../case/model-source.ts';

export function assertCount(option: string, value: number | undefined, most: number = Infinity): void {
  if (value === undefined || (Number.isInteger(value) && value >= 1 && value <= most)) return;
  throw new InputError(
    `${option} is ${value}. Give a whole number, from 1${most < Infinity ? ` to ${most}` : ' up'}.`,
  );
}

/** Puts a fault of the model at its place in the case file. Other errors pass unchanged. */
export function inCaseTerms({ document }: LoadedCase, error: unknown): unknown {
  if (error instanceof ModelError) return document.error(error.path, error.message);
  if (error instanceof SolverError && error.failure === 'out of memory') {
    return document.error(['mesh'], `${error.message}. Use a coarser mesh`);
  }
  return error;
}

export interface StudyOptions extends CaseOptions {
  /** Where to take the simulation up, if not at its start. */
  stateFor?: (loaded: LoadedCase, mesh: Mesh) => Promise<SimulationState | undefined>;
}

/** A case that is set up and has passed its checks. Checking and running both start from here. */
export class Study {
  readonly cellSizes: CellSizes;
  /** The load that does the work in the first step's elastic solution, and its value at onset. */
  firstElastic?: { column: string; force: number; onset?: number };

  /** Lends a study to `work`, and ends its threads afterwards. */
  static async with<Result>(
    caseSource: CaseSource,
    settings: Settings,
    options: StudyOptions,
    work: (study: Study) => Promise<Result>,
  ): Promise<Result> {
    const { threads, trust, signal } = options;
    assertCount('threads', threads, MAX_THREADS);
    const warnings = new Warnings(options);
    const warn = warnings.add;
    let workspace: Workspace | undefined;
    let loaded: LoadedCase | undefined;
    try {
      loaded = await loadCase(caseSource, settings, warn);
      const source = await loadMesh(loaded, { trust, signal, warn });
      const start = (await options.stateFor?.(loaded, source.mesh)) ?? source.mesh;
      const models = modelSource(loaded, threads);
      const model = models.modelOn(source.mesh);
      examineGroups(loaded, model.mesh, warn);
      const checks = allChecks(warn);
      const most = loaded.values.mesh.adapt ? allThreads() : models.threadsFor(source.mesh);
      workspace = new Workspace({ threads: threads ?? most, modules: [femKernels(source.mesh)], signal });
      const simulation = await Simulation.create(models, start, workspace, warnings.oncePerKind());
      for (const check of checks) check.ofModel?.(model);
      await workspace.breathe();
      return await work(new Study(loaded, source, simulation, warnings, checks));
    } catch (error) {
      if (error instanceof ModelError) warnings.showHeldBack();
      throw loaded ? inCaseTerms(loaded, error) : error;
    } finally {
      await workspace?.close();
    }
  }

  private constructor(
    readonly loaded: LoadedCase,
    readonly source: LoadedMesh,
    readonly simulation: Simulation,
    readonly warnings: Warnings,
    private readonly checks: Check[],
  ) {
    this.cellSizes = cellSizes(simulation.model.mesh);
  }

  /** Lets each check look at the simulation as it stands. */
  examine(when: 'atStart' | 'afterStep' | 'atEnd', brokeUnderLoad: boolean = false): void {
    for (const check of this.checks) check[when]?.(this.simulation.stage, brokeUnderLoad);
  }

  /** For a checkpoint, in the order of the checks. */
  memos(): unknown[] {
    return this.checks.map((check) => structuredClone(check.memo?.()));
  }

  recall(memos: readonly unknown[] = []): void {
    this.checks.forEach((check, place) => check.recall?.(memos[place] ?? undefined));
  }

  /** A field that is not solved for gets the value `idle`. */
  perSystem<Value>(pick: (system: LinearSystem) => Value, idle: Value): PerSystem<Value> {
    return byField((field) => {
      const problem = this.simulation.problem(field);
      return problem ? pick(problem.system) : idle;
    });
  }

  facts(): ModelFacts {
    const { mesh, kinematics, thickness, damage } = this.simulation.model;
    const { title = this.loaded.name, units } = this.loaded.values;
    return {
      title,
      kinematics,
      thickness,
      units,
      nodes: nodeCount(mesh),
      cells: cellCount(mesh),
      methods: this.perSystem(({ used }): ModelFacts['methods']['damage'] => used, { method: 'none' }),
      warnings: [...this.warnings.all],
      ...(damage === 'none' && { stressAnalysis: true }),
    };
  }
}
