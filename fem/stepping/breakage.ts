import { NumericalError } from '../model/errors.ts';
import type { Step } from './step.ts';

export const describeBreak = (between: readonly number[]): string =>
  `the part broke between t = ${between.map((t) => Number(t.toPrecision(5))).join(' and ')}`;

/** A part has broken under its loads. That is a result: no static state lies beyond it. */
export class Breakage extends NumericalError {
  constructor(
    /** The last time at which the loads were carried, and the first at which they were not. */
    readonly between: [carried: number, broken: number],
    /** The state at the first of those, if it lies within a step. */
    readonly lastCarried?: Step,
  ) {
    super(describeBreak(between));
  }
}
