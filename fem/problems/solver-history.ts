import type { LinearSolver, Memo } from '../../solver/sparse/linear-solver.ts';
import type { Hints } from '../space/state.ts';
import type { FieldName } from '../model/model.ts';

type Vector = Float64Array;

/**
 * Rebuilds a solver's preconditioner when a run is resumed, so that it rounds as the unbroken run would. A solver keeps
 * its preconditioner over many solves. If the matrix that it came from follows from the damage alone, that damage is
 * stored. Otherwise the solver builds a new one at each step.
 */
export class SolverHistory {
  private builtFrom?: Vector;
  private builds = 0;

  /** `assemble` fills the solver's matrix from any damage, if nothing else has a part in it. */
  constructor(
    private readonly name: FieldName,
    private readonly solver: LinearSolver,
    private readonly assemble?: (damage: Vector) => void,
  ) {}

  /** Runs some solves with the matrix of this damage. */
  async during<Result>(damage: Vector, work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } finally {
      const { builds = 0 } = this.solver.memo?.() ?? {};
      if (this.assemble && builds !== this.builds) this.builtFrom = damage.slice();
      this.builds = builds;
    }
  }

  finishStep(): void {
    if (!this.assemble) this.solver.recall?.({});
  }

  hints(): Hints {
    const counters = Object.entries(this.solver.memo?.() ?? {}).flatMap(([key, value]) =>
      value === undefined ? [] : [[`${this.name}.${key}`, Float64Array.of(value)] as const],
    );
    return { ...Object.fromEntries(counters), [`${this.name}BuiltFrom`]: this.builtFrom };
  }

  /** It overwrites the matrix. */
  resume(hints: Hints): void {
    const memo: Memo = {};
    for (const [name, value] of Object.entries(hints)) {
      const [system, key] = name.split('.');
      if (system === this.name) memo[key] = value?.[0];
    }
    const builtFrom = hints[`${this.name}BuiltFrom`];
    if (this.assemble && builtFrom) this.assemble((this.builtFrom = builtFrom.slice()));
    else memo.builds = 0;
    this.solver.recall?.(memo);
    this.builds = memo.builds ?? 0;
  }
}
