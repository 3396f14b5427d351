import { ConjugateGradients, krylovBytes } from '../krylov/conjugate-gradients.ts';
import type { Preconditioner } from '../preconditioners/preconditioner.ts';
import { fastPoisson, type StripSetting } from '../strips/fast-poisson.ts';
import { emptyFivePoint, stencilReader } from '../strips/five-point.ts';
import { gridOf } from '../strips/grid.ts';
import { lineSweeps } from '../strips/line-sweeps.ts';
import { bridgedPlan, mostStrips, twistedPlan, unbridgedPlan, type Plan } from '../strips/plans.ts';
import type { Method } from './method.ts';

/** The five-point matrix and its corners, in reals for each unknown. */
const STENCIL_REALS = 5;

/** Conjugate gradients with a preconditioner on strips, which keeps so many `reals` for each unknown. */
function onStrips(method: string, reals: number, build: (setting: StripSetting) => Preconditioner): Method {
  return {
    analyse(matrix, options, notify) {
      const grid = gridOf(method, matrix, options);
      const wanted = method === 'inv' ? 1 : (options.domains ?? Math.max(2, matrix.pattern.shares));
      const domains = Math.min(wanted, mostStrips(grid.lines));
      if (options.domains !== undefined && options.domains !== domains) {
        notify(
          method === 'inv'
            ? 'inv has no use for the option domains; inv-parallel cuts the grid into strips'
            : `${method} took domains = ${domains}, since ${grid.lines} grid lines have no room for ${wanted} strips`,
        );
      }
      const stencil = emptyFivePoint(matrix, grid);
      const readStencil = stencilReader(matrix, stencil);
      const used = { method, domains, lineLength: grid.lineLength };
      const onGivingWay = (successor: string, notice: string): void => {
        used.method = successor;
        notify(notice);
      };
      const strips = build({ matrix, stencil, domains, evolves: options.layout !== undefined, onGivingWay });
      const preconditioner: Preconditioner = {
        update() {
          readStencil();
          strips.update();
        },
        apply: (r, z) => strips.apply(r, z),
      };
      return { solver: new ConjugateGradients(matrix, preconditioner, options.maxIterations), used };
    },
    bytes: (rows, blocks, size) => krylovBytes(rows, blocks, size) + 8 * rows * (STENCIL_REALS + reals),
  };
}

const following =
  (plan: (lines: number, domains: number) => Plan) =>
  ({ matrix, stencil, domains }: StripSetting): Preconditioner =>
    lineSweeps(matrix, stencil, plan(stencil.lines, domains));

export const STRIP_METHODS = {
  inv: onStrips('inv', 2, following(twistedPlan)),
  'inv-parallel': onStrips('inv-parallel', 2, following(twistedPlan)),
  dd1: onStrips('dd1', 4, following(bridgedPlan)),
  dd2: onStrips('dd2', 4, following(unbridgedPlan)),
  'fast-poisson': onStrips('fast-poisson', 13, fastPoisson),
} satisfies Record<string, Method>;
