// Where the steps of a run under control end.
import { controlledName, CRACK_SIZE } from '../model/control.ts';
import { ModelError } from '../model/errors.ts';
import { CRACK_LAWS } from '../model/laws.ts';
import type { Model } from '../model/model.ts';
import type { PathPoint } from './step.ts';

export const MAX_STEPS = 1_000_000;
/** A law with an elastic range first takes this part of a step, so that the history has the load at which damage starts. */
const ONSET = 0.01;
/** A remainder below this part of a step is rounding. */
const SLACK = 1e-3;

/** The steps that are left from a point of the path, and how far from the start the next one ends. */
export function stepsAhead(
  { control, damage }: Model,
  { start, gain }: PathPoint,
): { count: number; next: number } {
  const { by, step, until } = control!;
  const span = until - start;
  if (span - gain <= SLACK * step) return { count: 0, next: gain };
  const done = Math.floor(gain / step + SLACK);
  const count = Math.max(1, Math.ceil(span / step - SLACK) - done);
  const next = count > 1 ? (done + 1) * step : span;
  const findsOnset = gain === 0 && by === CRACK_SIZE && CRACK_LAWS[damage].damageAtPeak === 0;
  return findsOnset ? { count: count + 1, next: ONSET * next } : { count, next };
}

export function assertStepsAhead(model: Model, point: PathPoint): void {
  const { count } = stepsAhead(model, point);
  if (count === 0) {
    throw new ModelError(
      ['control', 'until'],
      `${controlledName(model.control!)} is already ${Number(point.start.toPrecision(4))} at t = 0. Give a larger value to end at`,
    );
  }
  if (count > MAX_STEPS) {
    throw new ModelError(
      ['control', 'step'],
      `this makes ${count.toLocaleString('en')} steps, and the limit is ${MAX_STEPS.toLocaleString('en')}. Take larger steps`,
    );
  }
}
