// When a check looks, and what the checks that look at one solution share.
import type { Warn } from '../../meshes/warn.ts';
import { findOnset, type Onset } from '../observers/onset.ts';
import type { Balance } from '../observers/reactions.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';

/** Gives a warning, or nothing. */
type Judge = (stage: Stage) => string | undefined;

/** Judges the first solution that strains the body. A resumed run is judged only if it still waits for that. */
export function atFirstLoad(warn: Warn, judge: Judge): Required<Omit<Check, 'ofModel' | 'atEnd'>> {
  let waiting = false;
  const look = (stage: Stage): void => {
    waiting = !(stage.displacement.forces.balance().scale > 0);
    const warning = !waiting && judge(stage);
    if (warning) warn(warning);
  };
  return {
    atStart: look,
    afterStep: (stage) => void (waiting && look(stage)),
    memo: () => waiting,
    recall: (memo) => void (waiting = memo === true),
  };
}

/** Judges the first elastic solution and every step, up to the first warning. */
export function untilWarned(warn: Warn, afterStep: Judge, atStart: Judge = afterStep): Check {
  let done = false;
  const look = (judge: Judge, stage: Stage): void => {
    const warning = !done && judge(stage);
    if (warning) warn(warning);
    done ||= Boolean(warning);
  };
  return {
    atStart: (stage) => look(atStart, stage),
    afterStep: (stage) => look(afterStep, stage),
    memo: () => done,
    recall: (memo) => void (done = memo === true),
  };
}

/** Each solve has a balance of its own. */
const onsets = new WeakMap<Balance, Onset | undefined>();

export function onsetOf({ body, measures, damage, displacement }: Stage): Onset | undefined {
  const solve = displacement.forces.balance();
  if (!onsets.has(solve)) onsets.set(solve, findOnset(body, measures.psi, damage.trial, [], 0));
  return onsets.get(solve);
}
