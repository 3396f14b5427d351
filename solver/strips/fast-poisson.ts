import type { Preconditioner } from '../preconditioners/preconditioner.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import { UnsuitableMethod } from '../unsuitable-method.ts';
import type { FivePoint } from './five-point.ts';
import { lineSweeps } from './line-sweeps.ts';
import { twistedPlan } from './plans.ts';
import { SeparableSolver } from './separable-solver.ts';
import { separate } from './separation.ts';

/** The modes of a line take n² numbers, and n³ operations to find. */
const LONGEST_LINE = 4100;

export interface StripSetting {
  readonly matrix: BlockMatrix;
  readonly stencil: FivePoint;
  readonly domains: number;
  /** Whether the matrix is one of a simulation's sequence, and not a single one that the user gave. */
  readonly evolves: boolean;
  /** Told of another method that has taken over, and why. */
  readonly onGivingWay: (method: string, notice: string) => void;
}

/**
 * The exact inverse of a separable matrix. A single matrix that is not separable is refused. A simulation must not
 * stop when damage spoils that, so it goes on with INVkP; and as damage never heals, it does not look back.
 */
export function fastPoisson({
  matrix,
  stencil,
  domains,
  evolves,
  onGivingWay,
}: StripSetting): Preconditioner {
  const refusal = (reason: string): Error =>
    new UnsuitableMethod(`fast-poisson does not apply to this matrix: ${reason}. Use inv-parallel or dd1`);
  if (stencil.lineLength > LONGEST_LINE)
    throw refusal(`its lines have ${stencil.lineLength} unknowns, and the limit is ${LONGEST_LINE}`);
  const exact = new SeparableSolver(matrix, stencil, domains);
  const standby = evolves ? lineSweeps(matrix, stencil, twistedPlan(stencil.lines, domains)) : undefined;
  let successor: Preconditioner | undefined;
  return {
    update() {
      if (successor) return successor.update();
      const separation = separate(stencil);
      if (typeof separation !== 'number') return exact.update(separation);
      if (!standby) {
        throw refusal(
          `it is not separable, since row ${separation + 1} breaks the pattern of the others. ` +
            'The coefficient must be a function of x times a function of y, and supports must be whole lines or columns',
        );
      }
      onGivingWay(
        'inv-parallel',
        'fast-poisson needs a separable matrix, which damage, an inclusion or a support on part of a side rules out. ' +
          'It went on as inv-parallel: the answer is the same, but it takes more iterations',
      );
      successor = standby;
      successor.update();
    },
    apply: (r, z) => (successor ?? exact).apply(r, z),
  };
}
