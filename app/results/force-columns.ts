// The forces in the rows of a history. The window uses this too, so it imports nothing of Node.

export type Row = Record<string, number>;

export interface ForcePoint {
  readonly column: string;
  readonly step: number;
  readonly t: number;
  readonly displacement: number;
  readonly force: number;
}

const FORCE_COLUMN = /^(.*)\.force_([xyz])$/s;
/** Two equal and opposite grips differ only by rounding; the one with the positive force then stands for both. */
const TIE = 1e-6;

export const forceColumns = (rows: Row[]): string[] =>
  Object.keys(rows[0] ?? {}).filter((name) => FORCE_COLUMN.test(name));

export const strokeColumn = (force: string): string => force.replace(FORCE_COLUMN, '$1.displacement_$2');

/** Follows the force on every named group, and picks the one that drives the model. */
export class ForceTracker {
  private curves?: { column: string; moved: string; stroke: number; peak?: ForcePoint }[];
  private last?: Row;

  constructor(rows: Row[]) {
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    this.last = row;
    this.curves ??= forceColumns([row]).map((column) => ({ column, moved: strokeColumn(column), stroke: 0 }));
    for (const curve of this.curves) {
      const { column, moved, peak } = curve;
      const [force, displacement] = [row[column], row[moved] ?? 0];
      curve.stroke = Math.max(curve.stroke, Math.abs(displacement));
      if (!peak || Math.abs(force) > Math.abs(peak.force))
        curve.peak = { column, step: row.step, t: row.t, displacement, force };
    }
  }

  /** The largest force among the groups that move, or among all if none does. */
  peak(): ForcePoint | undefined {
    const { curves = [] } = this;
    const longest = Math.max(...curves.map(({ stroke }) => stroke));
    const peaks = curves.filter(({ stroke }) => stroke >= TIE * longest).map(({ peak }) => peak!);
    const largest = Math.max(...peaks.map(({ force }) => Math.abs(force)));
    const tied = peaks.filter(({ force }) => Math.abs(force) >= (1 - TIE) * largest);
    return tied.find(({ force }) => force > 0) ?? tied.at(0);
  }

  /** Whether that force is down to a part of its peak. Unloading lowers the displacement too, and does not count. */
  hasFallenTo(fraction: number): boolean {
    const peak = this.peak();
    if (!peak) return false;
    const [force, displacement] = [this.last![peak.column], this.last![strokeColumn(peak.column)]];
    return Math.abs(force) < fraction * Math.abs(peak.force) && displacement / peak.displacement >= 1;
  }
}

/** The column of the force that drives a run. */
export const mainForce = (rows: Row[]): string | undefined => new ForceTracker(rows).peak()?.column;
