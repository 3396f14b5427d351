// All that a body remembers, as named arrays at its nodes or its quadrature points.
import type { Refinement } from '../../meshes/refine/refine.ts';
import { Vectors } from '../../solver/sparse/vectors.ts';
import type { Body } from './body.ts';

type Vector = Float64Array;

export interface Variable {
  /** What the passes work on. */
  readonly trial: Vector;
  /** At the last time that was solved for. A step that is cut has several. */
  readonly committed: Vector;
  /** At the end of the last whole step. Results and checkpoints show this. */
  readonly published: Vector;
}

type Level = keyof Variable;
export type Solution = Partial<Record<string, Vector>>;
/** A variable that a level lacks has its values of the next level. */
export type Snapshot = Partial<Record<Level, Solution>>;

/** What only speeds the solves up. With it, a run that is taken up again repeats bit for bit. Any part may be missing. */
export type Hints = Partial<Record<string, Vector>>;

export class State {
  private readonly variables = new Map<string, Variable & { vectors: Vectors; at: 'nodes' | 'points' }>();
  private isMidStep = false;

  constructor(private readonly body: Body) {}

  /** It starts as zeros. A checkpoint stores it under its name. */
  declare(name: string, at: 'nodes' | 'points', width: number = 1): Variable {
    const { workspace, pattern, points } = this.body;
    const vectors = new Vectors(workspace, width * (at === 'nodes' ? pattern.rows : points), pattern.shares);
    const [trial, committed, published] = [0, 1, 2].map(() => vectors.create());
    if (width > 0) this.variables.set(name, { trial, committed, published, vectors, at });
    return { trial, committed, published };
  }

  commit(): void {
    this.copy('trial', 'committed');
    this.isMidStep = true;
  }

  rollBack(): void {
    this.copy('committed', 'trial');
  }

  publish(): void {
    this.copy('committed', 'published');
    this.isMidStep = false;
  }

  /** The arrays are the state's own. */
  solution(level: Level = 'published'): Solution {
    return Object.fromEntries([...this.variables].map(([name, variable]) => [name, variable[level]]));
  }

  /** A copy off the heap, on a finer mesh if one is given. The passes will start from `trial`. */
  snapshot(refinement?: Refinement, trial: Solution = {}): Snapshot {
    const carry = (solution: Solution): Solution =>
      Object.fromEntries(
        Object.entries(solution).map(([name, values]) => {
          const transfer = this.variables.get(name)!.at === 'nodes' ? 'nodeField' : 'cellField';
          return [name, refinement ? refinement[transfer](values!) : values!.slice()];
        }),
      );
    const committed = this.isMidStep ? carry(this.solution('committed')) : undefined;
    return { published: carry(this.solution()), committed, trial: carry(trial) };
  }

  restore(snapshot: Snapshot): void {
    for (const [name, variable] of this.variables) {
      let values: Vector | undefined;
      for (const level of ['published', 'committed', 'trial'] as const)
        variable[level].set((values = snapshot[level]?.[name] ?? values) ?? []);
    }
    this.isMidStep = snapshot.committed !== undefined;
  }

  private copy(from: Level, to: Level): void {
    for (const variable of this.variables.values()) variable.vectors.copy(variable[from], variable[to]);
  }
}
