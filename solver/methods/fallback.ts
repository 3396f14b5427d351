import { movedOnNotice, patienceWith, type AutoMethod } from '../auto/rule.ts';
import { SolverError, type SolverFailure } from '../errors.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { LinearSolver, Memo, Notify, SolveReport } from '../sparse/linear-solver.ts';
import type { AnalysedSolver, Method, MethodOptions } from './method.ts';

/** The failures that an iterative method may have caused itself. The others are the matrix's, or the machine's. */
const BREAKDOWNS: SolverFailure[] = ['no convergence', 'indefinite preconditioner', 'not finite'];

/** A checkpoint stores a place in this list. */
const SUCCESSORS: AutoMethod[] = ['ic0', 'amg', 'cholesky'];

/** Solves with the first of some methods, and moves on for good when one stalls, breaks down or does not fit. */
export class FallbackSolver implements LinearSolver {
  private current: AnalysedSolver;
  private waiting: AutoMethod[];
  /** The present method's place in `SUCCESSORS`, unless it is the first. */
  private movedTo?: number;

  constructor(
    private readonly matrix: BlockMatrix,
    [first, ...waiting]: AutoMethod[],
    private readonly methods: Record<AutoMethod, Method>,
    private readonly options: MethodOptions,
    private readonly notify: Notify,
  ) {
    this.waiting = waiting;
    this.current = methods[first].analyse(
      matrix,
      { ...options, patience: patienceWith(first, waiting[0]) },
      notify,
    );
  }

  get used(): AnalysedSolver['used'] {
    return this.current.used;
  }

  prepare(): void {
    this.persist(() => this.current.solver.prepare?.());
  }

  update(nearby?: BlockMatrix): void {
    this.persist(() => this.current.solver.update(nearby));
  }

  async solve(b: Float64Array, x: Float64Array, tolerance: number): Promise<SolveReport> {
    for (;;) {
      try {
        return await this.current.solver.solve(b, x, tolerance);
      } catch (error) {
        this.moveOn(error);
        this.update();
      }
    }
  }

  memo(): Memo {
    return { ...this.current.solver.memo?.(), movedTo: this.movedTo };
  }

  recall({ movedTo, ...memo }: Memo): void {
    const method = this.waiting.find((name) => SUCCESSORS.indexOf(name) === movedTo);
    if (method) this.moveTo(method);
    this.current.solver.recall?.(memo);
  }

  facts(): Record<string, unknown> {
    return this.current.solver.facts?.() ?? {};
  }

  private persist(work: () => void): void {
    for (;;) {
      try {
        return work();
      } catch (error) {
        this.moveOn(error);
      }
    }
  }

  /** Takes the next method that fits beside those before it. Throws the error again if no other could do better. */
  private moveOn(error: unknown): void {
    const { matrix, methods, used } = this;
    if (!(error instanceof SolverError)) throw error;
    const curable =
      used.method === 'cholesky' ? error.failure === 'out of memory' : BREAKDOWNS.includes(error.failure);
    const { rows, columns } = matrix.pattern;
    const next = this.waiting.find(
      (name) => methods[name].bytes(rows, columns.length, matrix.size) <= matrix.workspace.heap.freeBytes,
    );
    if (!curable || !next) throw error;
    this.moveTo(next);
    this.notify(movedOnNotice(used.method, error.message, next));
  }

  private moveTo(next: AutoMethod): void {
    this.waiting = this.waiting.slice(this.waiting.indexOf(next) + 1);
    // No caller keeps a nearby matrix for a factor that it did not expect.
    const options = { ...this.options, partial: false, patience: patienceWith(next, this.waiting[0]) };
    this.current = this.methods[next].analyse(this.matrix, options, this.notify);
    this.movedTo = SUCCESSORS.indexOf(next);
  }
}
