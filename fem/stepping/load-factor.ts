// The load factor t at which a quantity that rises with it meets its target.

/** As changes of ln t: the first move when no slope is known, and the longest. */
const FIRST_MOVE = 0.02;
const LONGEST_MOVE = Math.LN2;
/** The search gives up this far from where it began, in ln t. */
const FURTHEST = Math.log(1e6);
/** A quantity that passes its target within this range of ln t jumps there. */
const NARROWEST = 1e-10;
const MAX_TRIALS = 200;

/** The secant method on ln t, kept within a bracket. Each search starts with the slope that the last one found. */
export class FactorSearch {
  private slope = 0;

  /**
   * `excessAt` is the quantity less its target, and its last call is for the t that is returned. That is 0 or Infinity if
   * the target is out of reach. The search ends at an excess of `tolerance`, or of the part `gain` of the first.
   */
  async find(
    excessAt: (t: number) => Promise<number>,
    start: number,
    tolerance: number,
    gain: number,
  ): Promise<number> {
    let [x, below, above, blindMove] = [0, -Infinity, Infinity, FIRST_MOVE];
    let excess = await excessAt(start);
    const enough = Math.max(tolerance, gain * Math.abs(excess));
    for (let trial = 0; trial < MAX_TRIALS && Math.abs(excess) > enough; trial++) {
      if (excess < 0) below = x;
      else above = x;
      if (above - below < NARROWEST) break;
      if (Math.abs(x) > FURTHEST) return excess < 0 ? Infinity : 0;
      const secant = this.slope > 0 ? Math.abs(excess) / this.slope : Infinity;
      let next = x - Math.sign(excess) * Math.min(secant, blindMove);
      blindMove = Math.min(3 * blindMove, LONGEST_MOVE);
      if (!(next > below && next < above)) next = (below + above) / 2;
      const found = await excessAt(start * Math.exp(next));
      this.slope = (found - excess) / (next - x);
      [x, excess] = [next, found];
    }
    return start * Math.exp(x);
  }
}
