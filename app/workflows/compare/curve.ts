import { bisectLeft, bisectRight, max, maxIndex } from 'd3-array';
import type { Row } from '../../results/force-columns.ts';

/** Times that differ by this part are the same, as after printing with ten digits. */
export const TIME_ROUNDING = 1e-8;
/** A force that falls by this part of its peak has begun to drop. */
const FALL = 1e-3;

/** The greatest of any run of values, in logarithmic time: a segment tree. */
class RangeMaximum {
  private readonly tree: Float64Array;

  constructor(values: number[]) {
    const tree = (this.tree = new Float64Array(2 * values.length));
    tree.set(values, values.length);
    for (let at = values.length - 1; at > 0; at--) tree[at] = Math.max(tree[2 * at], tree[2 * at + 1]);
  }

  between(first: number, end: number): number {
    const { tree } = this;
    let found = -Infinity;
    for (let [a, b] = [first + tree.length / 2, end + tree.length / 2]; a < b; a >>= 1, b >>= 1) {
      if (a & 1) found = Math.max(found, tree[a++]);
      if (b & 1) found = Math.max(found, tree[--b]);
    }
    return found;
  }
}

/** A column of a history against time, with straight lines between its steps. */
export class Curve {
  readonly times: number[];
  readonly values: number[];
  /** In magnitude. */
  readonly largest: number;
  private extremes?: [RangeMaximum, RangeMaximum];

  constructor(rows: Row[], column: string) {
    this.times = rows.map(({ t }) => t);
    this.values = rows.map((row) => row[column]);
    this.largest = max(this.values, Math.abs) ?? NaN;
  }

  /** It is level beyond its ends. */
  at(t: number): number {
    const index = this.stepOf(t);
    const early = this.times[index] - t;
    return this.values[index] - (index > 0 && early > 0 ? early * this.slope(index) : 0);
  }

  /** The length of the step that holds t, or of the next if t is where they meet and it is longer. */
  stepAround(t: number): number {
    return Math.max(...[-1, 1].map((side) => this.duration(this.stepOf(t * (1 + side * TIME_ROUNDING)))));
  }

  /**
   * How far a value is from all that the curve takes within `step` + `delay` of t. That includes where its
   * trend leads: at t, had a jump come one step later or earlier; and past its end, for as long as the delay.
   */
  gapTo(value: number, t: number, step: number, delay: number): number {
    const { times, values } = this;
    const reach = step + delay + TIME_ROUNDING * t;
    this.extremes ??= [new RangeMaximum(values), new RangeMaximum(values.map((each) => -each))];
    const [first, end] = [bisectLeft(times, t - reach), bisectRight(times, t + reach)];
    const [before, after] = [this.stepOf(t) - 1, bisectRight(times, t * (1 + TIME_ROUNDING))];
    const taken = [this.at(t - reach), this.at(t + reach)];
    if (before >= 0) taken.push(values[before] + this.trend(before - 1) * (t - times[before]));
    if (after < times.length) taken.push(values[after] - this.trend(after + 1) * (times[after] - t));
    const overhang = Math.min(delay, t + delay - times.at(-1)!);
    if (overhang > 0) taken.push(values.at(-1)! + this.trend(times.length - 2) * overhang);
    const high = Math.max(this.extremes[0].between(first, end), ...taken);
    const low = Math.min(-this.extremes[1].between(first, end), ...taken);
    return Math.max(0, value - high, low - value);
  }

  /** The time of the last step before the magnitude first falls; Infinity if it never does. */
  firstCrest(): number {
    let crest = 0;
    for (const [index, value] of this.values.entries()) {
      const fall = Math.abs(this.values[crest]) - Math.abs(value);
      if (fall > FALL * this.largest) return this.times[crest];
      if (fall < 0) crest = index;
    }
    return Infinity;
  }

  /** How much higher the peak would be, as a part of itself, had the drop come one step later. */
  peakDoubt(): number {
    const peak = maxIndex(this.values, (value) => Math.abs(value));
    if (!(this.largest > 0) || peak === this.times.length - 1) return 0;
    return Math.abs(this.trend(peak - 1) * this.duration(peak + 1)) / this.largest;
  }

  private stepOf(t: number): number {
    return Math.min(bisectLeft(this.times, t * (1 - TIME_ROUNDING)), this.times.length - 1);
  }

  private duration(index: number): number {
    return this.times[index] - (this.times[index - 1] ?? 0);
  }

  private slope(index: number): number {
    return (this.values[index] - (this.values[index - 1] ?? 0)) / this.duration(index);
  }

  /** The gentler slope of a step and the next, or 0 if they disagree, so that a jump sets no trend. */
  private trend(index: number): number {
    const [a, b] = [this.slope(index), this.slope(index + 1)];
    return a * b > 0 ? Math.sign(a) * Math.min(Math.abs(a), Math.abs(b)) : 0;
  }
}
