// How far two histories are apart. A measure is undefined if the reference has nothing to take it from.
import { max } from 'd3-array';
import { rounded } from '../../base/wording.ts';
import { forceColumns, mainForce } from '../../results/force-columns.ts';
import { mayBeEmpty } from '../../results/read-history.ts';
import { bothStopped } from './completion.ts';
import { Curve, TIME_ROUNDING } from './curve.ts';
import type { Measure, Pair } from './types.ts';

/** A fracture energy below this part of the elastic energy is too slight to be its own scale. */
const SLIGHT = 0.05;
/** These tell how the answer was found. */
const NOT_RESULTS = ['passes', 'condition_number', 'force_imbalance'];

type Gap = (own: Curve, index: number, other: Curve) => number;

/** A value that is not a number differs from all. */
function partOf(gap: number, scale: number): number {
  const part = gap === 0 ? 0 : Math.abs(gap / scale);
  return Number.isNaN(part) ? Infinity : part;
}

/**
 * Two empty cells agree, and one differs from any number. But a run that was resumed by a later release has no
 * early values in the new columns, so those cells are passed over.
 */
function cellGaps(column: string, run: number[], reference: number[]): number[] {
  const isFilled = (value: number): boolean => !Number.isNaN(value);
  const optional = mayBeEmpty(column);
  const mayBeNew = optional && column !== 'j_integral';
  const first = mayBeNew ? Math.max(run.findIndex(isFilled), reference.findIndex(isFilled)) : 0;
  return reference.map((value, index) =>
    index < first || (optional && ![value, run[index]].some(isFilled)) ? 0 : run[index] - value,
  );
}

const worst = (measures: Measure[]): Measure =>
  measures.reduce((a, b) => (b.difference > a.difference ? b : a));

export class HistoryMeasures {
  /** The column of the driving force, on each side. They differ only if the groups were renamed. */
  readonly driving: Pair<string | undefined>;
  private readonly end: number;

  constructor(
    private readonly pair: Pair,
    /** What the rows' t stands for. */
    private readonly along: string,
    private readonly delay: number,
  ) {
    const [run, reference] = pair.map(({ rows }) => rows);
    // Rows with no displacements do not tell which group is driven.
    const [ours, theirs] = pair.map(({ summary, rows }) => summary?.peakAt?.column ?? mainForce(rows));
    const column = !pair[1].summary && ours !== undefined && ours in reference[0] ? ours : theirs;
    this.driving = [column !== undefined && column in run[0] ? column : ours, column];
    this.end = bothStopped(pair) ? Infinity : Math.min(run.at(-1)!.t, reference.at(-1)!.t);
  }

  /** The part of the peak force that the size of the steps leaves open. */
  peakDoubt(): number {
    const [run, reference] = this.curves(this.driving[1] ?? '');
    return (run.largest < reference.largest ? run : reference).peakDoubt();
  }

  peak(): Measure | undefined {
    return this.peakOf(this.driving[1]);
  }

  stress(): Measure | undefined {
    return this.peakOf('max_von_mises_stress');
  }

  /** The driving force at equal times, until it first falls. The longer steps set the times. */
  rise(): Measure | undefined {
    return this.over(this.driving[1], (column) => {
      const curves = this.curves(column);
      const crest = Math.min(...curves.map((curve) => curve.firstCrest())) * (1 - TIME_ROUNDING);
      return this.widestGap(column, curves[1].largest, (own, index, other) => {
        const t = own.times[index];
        const counts = t < crest && other.stepAround(t) <= 1.001 * own.stepAround(t);
        return counts ? own.values[index] - other.at(t) : 0;
      });
    });
  }

  /** Every force that both sides have, as a part of the largest. */
  force(): Measure | undefined {
    const [run, reference] = this.pair.map(({ rows }) => forceColumns(rows));
    const columns = reference.filter((column) => run.includes(column) || column === this.driving[1]);
    const scale = this.largest(columns);
    return this.over(this.driving[1], () => worst(columns.map((column) => this.curveGap(column, scale))));
  }

  energy(column: 'elastic_energy' | 'fracture_energy'): Measure | undefined {
    return this.over(column, () => {
      const [run, reference] = this.curves(column).map(({ largest }) => largest);
      const scale = Math.max(reference, SLIGHT * this.largest(['elastic_energy']));
      return { ...this.curveGap(column, scale), run, reference };
    });
  }

  /** The mean Gc, as given, of all that is damaged, which no mesh changes. */
  toughness(): Measure | undefined {
    const [run, reference] = this.pair.map(
      ({ rows, summary }) =>
        rows.at(-1)!.fracture_energy / rows.at(-1)!.crack_size / (summary?.toughnessFactor ?? 1),
    );
    if (!(run > 0 && reference > 0)) return undefined;
    return { run, reference, difference: partOf(run - reference, reference) };
  }

  /** Every column, row by row. Forces share one scale, and so do displacements, since some are only rounding. */
  history(): Measure {
    const columns = Object.keys(this.pair[1].rows[0]).filter((column) => !NOT_RESULTS.includes(column));
    const family = (column: string): string =>
      /\.(force|displacement|moment|rotation)_[xyz]$/.exec(column)?.[1] ?? column;
    const measures = columns.map((column) => {
      const scale = this.largest(columns.filter((other) => family(other) === family(column)));
      const [run, { times, values }] = this.curves(column);
      const parts = cellGaps(column, run.values, values).map((gap) => partOf(gap, scale));
      const difference = max(parts)!;
      return {
        difference,
        detail: `${column} at ${this.along} = ${rounded(times[parts.indexOf(difference)])}`,
      };
    });
    return worst(measures);
  }

  private peakOf(name: string | undefined): Measure | undefined {
    return this.over(name, (column) => {
      const [run, reference] = this.curves(column).map(({ largest }) => largest);
      return { run, reference, difference: partOf(run - reference, reference), detail: column };
    });
  }

  private runColumn(column: string): string {
    return column === this.driving[1] ? (this.driving[0] ?? column) : column;
  }

  private curves(column: string): Pair<Curve> {
    return [new Curve(this.pair[0].rows, this.runColumn(column)), new Curve(this.pair[1].rows, column)];
  }

  private largest(columns: string[]): number {
    return max(columns, (column) => new Curve(this.pair[1].rows, column).largest) ?? 0;
  }

  private over(column: string | undefined, measure: (column: string) => Measure): Measure | undefined {
    if (column === undefined || !(column in this.pair[1].rows[0])) return undefined;
    if (this.runColumn(column) in this.pair[0].rows[0]) return measure(column);
    return { difference: Infinity, detail: `the run has no ${column}` };
  }

  /** What happens on one side may happen a step, and the delay, earlier or later on the other. */
  private curveGap(column: string, scale: number): Measure {
    return this.widestGap(column, scale, (own, index, other) => {
      const t = own.times[index];
      const step = Math.max(own.stepAround(t), other.stepAround(t));
      return other.gapTo(own.values[index], t, step, this.delay * t);
    });
  }

  /** From each side to the other, over the time that both cover. */
  private widestGap(column: string, scale: number, gap: Gap): Measure {
    const curves = this.curves(column);
    let widest: Measure = { difference: 0 };
    for (const [own, other] of [curves, curves.toReversed()]) {
      for (const [index, t] of own.times.entries()) {
        if (t < other.times[0] * (1 - TIME_ROUNDING) || t > this.end * (1 + TIME_ROUNDING)) continue;
        const difference = partOf(gap(own, index, other), scale);
        if (difference > widest.difference)
          widest = { difference, detail: `${column} at ${this.along} = ${rounded(t)}` };
      }
    }
    return widest;
  }
}
