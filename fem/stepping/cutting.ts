// Takes a step at once, or failing that in parts. Under control, its t is the growth of the controlled quantity.
import { NumericalError } from '../model/errors.ts';
import { LoadNotCarried } from './load-path.ts';
import type { Outcome } from './step.ts';

/** A step that fails is halved, up to so many times. To find where a part breaks, it may be halved more often. */
const MAX_CUTS = 4;
const MAX_BISECTIONS = 16;
/** A failure is bracketed to this part of its time, and of its load. */
const BRACKET = 0.02;
/** In this part of a step, viscous damage does not move on. */
const INSTANT = 1e-9;

const NEVER_CARRIED =
  'the part cannot carry even the least load. Either its initial cracks cut it through, or a load that does not ' +
  'grow with t is already too large. Multiply that load by t, and check the units';

interface Stepper {
  attempt(t: number, timeStep: number): Promise<Outcome>;
  /** Undoes an attempt that failed. */
  abandon(): void;
  loadChange(from: number, to: number): number;
}

export interface Reached {
  /** The step's end, or the last time at which the loads were carried. */
  readonly t: number;
  /** At that time, unless it is the step's start. */
  readonly outcome?: Outcome;
  readonly brokenAt?: number;
  /** Why the step was cut, if it was. */
  readonly cause?: string;
}

/** Solves again for the last time that was reached, since the failed attempts have spoilt its displacement. */
async function returnTo(reached: number, from: number, stepper: Stepper): Promise<Reached> {
  // On the very brink, more passes may break the part. A slightly smaller load does not.
  for (let t = reached; t > from; t -= (BRACKET * reached) / 2) {
    try {
      return { t, outcome: await stepper.attempt(t, INSTANT * (reached - from)) };
    } catch (error) {
      if (!(error instanceof LoadNotCarried)) throw error;
      stepper.abandon();
    }
  }
  return { t: from };
}

export async function reach(from: number, to: number, stepper: Stepper): Promise<Reached> {
  const targets = [{ t: to, cuts: 0, breaks: false }];
  let reached: Reached = { t: from };
  let cause: string | undefined;
  const isNarrow = ({ t, cuts }: (typeof targets)[number]): boolean =>
    cuts >= MAX_BISECTIONS || (t - reached.t <= BRACKET * t && !(stepper.loadChange(reached.t, t) > BRACKET));
  for (let target; (target = targets.at(-1));) {
    const { t, cuts } = target;
    try {
      // A time at which the part broke is tried again only from close by.
      if (!target.breaks || isNarrow(target)) {
        const outcome = await stepper.attempt(t, t - reached.t);
        reached = { t, outcome, cause };
        targets.pop();
        continue;
      }
    } catch (error) {
      if (!(error instanceof NumericalError)) throw error;
      stepper.abandon();
      cause ??= error.message;
      target.breaks ||= error instanceof LoadNotCarried;
      // A solve that fails says nothing of the part, unless that is known to break just beyond.
      const broken = targets.findLast(({ breaks }) => breaks);
      if (broken && isNarrow(broken)) {
        if (reached.t === 0) throw new NumericalError(NEVER_CARRIED);
        return { ...(await returnTo(reached.t, from, stepper)), brokenAt: broken.t };
      }
      if (
        !target.breaks &&
        cuts >= MAX_CUTS &&
        (!broken || t - reached.t <= BRACKET * t || cuts >= MAX_BISECTIONS)
      )
        throw new NumericalError(`${error.message}. Cutting the step to 1/${2 ** MAX_CUTS} did not help`);
    }
    // A first step may be too large by many powers of ten.
    const parts = reached.t === 0 && cuts >= MAX_CUTS ? 8 : 2;
    targets.push({ t: reached.t + (t - reached.t) / parts, cuts: ++target.cuts, breaks: false });
  }
  return reached;
}
