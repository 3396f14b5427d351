// The forces and moments in the rows of a history. The window uses this too, so it imports nothing of Node.
import { greatest } from 'd3-array';

export type Row = Record<string, number>;

export interface ForcePoint {
  readonly column: string;
  readonly step: number;
  readonly t: number;
  /** Or the rotation, for a moment. */
  readonly displacement: number;
  readonly force: number;
}

const LOAD_COLUMN = /^(.*)\.(force|moment)_([xyz]|normal)$/s;
/** Two equal and opposite grips differ only by rounding; the one with the positive force then stands for both. */
const TIE = 1e-6;
/** A moment, or a force along the normal, stands for the load only if it does so many times the work of any plain force. */
const PLAIN_PREFERENCE = 4;
/** As parts of the elastic energy: the work of some column, if the columns explain the strain at all, and of one that is not noise. */
const LEAST_WORK = { all: 0.01, each: 1e-4 };

export interface LoadColumn {
  readonly group: string;
  readonly isMoment: boolean;
  /** x, y, z or normal. */
  readonly axis: string;
}

export function parseColumn(column: string): LoadColumn {
  const [, group, kind, axis] = LOAD_COLUMN.exec(column) ?? [];
  return { group, isMoment: kind === 'moment', axis };
}

export const isPlainForce = (column: string): boolean => /\.force_[xyz]$/.test(column);

/** Those of moments too. */
export const loadColumns = (rows: Row[]): string[] =>
  Object.keys(rows[0] ?? {}).filter((name) => LOAD_COLUMN.test(name));

export const forceColumns = (rows: Row[]): string[] => loadColumns(rows).filter(isPlainForce);

export function strokeColumn(load: string): string {
  const { group, isMoment, axis } = parseColumn(load);
  return `${group}.${isMoment ? 'rotation' : 'displacement'}_${axis}`;
}

interface Curve {
  last: ForcePoint;
  peak: ForcePoint;
  /** The most negative force and the most positive, where it has had them. */
  extremes: [ForcePoint?, ForcePoint?];
  /** 1 if the displacement last rose, and 0 if it fell. */
  heading: number;
  /** The least and the greatest displacement so far. */
  reach: [number, number];
  /** ∫ force d(displacement) so far, and the most that it has been. */
  work: number;
  mostWork: number;
  /** The last step in which both the force and the displacement changed. */
  active: number;
}

const differ = (a: number, b: number): boolean => Math.abs(a - b) > TIE * Math.abs(a);

function greatestOf(curves: Curve[], merit: (curve: Curve) => number): ForcePoint | undefined {
  const best = greatest(curves, merit)?.peak;
  const mirrors = ({ peak }: Curve): boolean =>
    peak.force > 0 && Math.abs(peak.force - Math.abs(best!.force)) <= TIE * peak.force;
  return curves.find(mirrors)?.peak ?? best;
}

/** Supports that hold a part against its thermal strain do no work. Their forces come in opposite pairs, which rounding does not. */
function largestRestraint(curves: Curve[]): ForcePoint | undefined {
  const forces = curves.filter(({ peak }) => isPlainForce(peak.column));
  const isOpposed = ({ peak }: Curve): boolean =>
    forces.some(
      ({ peak: other }) => other.column.at(-1) === peak.column.at(-1) && other.force * peak.force < 0,
    );
  return greatestOf(forces.filter(isOpposed), ({ peak }) => Math.abs(peak.force));
}

/** Follows the forces and moments on every named group, and picks the one that drives the model. */
export class ForceTracker {
  private readonly curves = new Map<string, Curve>();
  /** Another program's table may have forces alone. */
  private hasStrokes = false;
  private mostEnergy = 0;
  private rows = 0;
  /** With a temperature: the most work that it has put in, and whether that was in the last step. */
  private heat?: { most: number; isRising: boolean };

  constructor(rows: Row[]) {
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    this.mostEnergy = Math.max(this.mostEnergy, row.elastic_energy || 0);
    this.rows++;
    if ('thermal_work' in row) {
      const most = Math.max(this.heat?.most ?? 0, row.thermal_work);
      this.heat = { most, isRising: row.thermal_work >= most };
    }
    for (const column of loadColumns([row])) {
      const stroke = strokeColumn(column);
      const [force, displacement] = [row[column], row[stroke] ?? 0];
      this.hasStrokes ||= stroke in row;
      if (Number.isNaN(force)) continue;
      const point = { column, step: row.step, t: row.t, displacement, force };
      const curve = this.curves.get(column) ?? {
        last: { ...point, force: 0, displacement: 0 },
        peak: point,
        extremes: [],
        heading: 1,
        reach: [0, 0],
        work: 0,
        mostWork: 0,
        active: 0,
      };
      const { last, reach } = curve;
      curve.work += ((force + last.force) * (displacement - last.displacement)) / 2;
      curve.mostWork = Math.max(curve.mostWork, curve.work);
      curve.reach = [Math.min(reach[0], displacement), Math.max(reach[1], displacement)];
      if (differ(force, last.force) && differ(displacement, last.displacement)) curve.active = this.rows;
      if (Math.abs(force) > Math.abs(curve.peak.force)) curve.peak = point;
      if (Math.abs(force) > Math.abs(curve.extremes[Number(force > 0)]?.force ?? 0))
        curve.extremes[Number(force > 0)] = point;
      if (displacement !== last.displacement) curve.heading = Number(displacement > last.displacement);
      curve.last = point;
      this.curves.set(column, curve);
    }
  }

  /** The largest value of the load that does the most work, among those that were last at work. So a preload that is held does not count. */
  peak(): ForcePoint | undefined {
    const all = [...this.curves.values()];
    const isIdle = !all.some(({ mostWork }) => mostWork > LEAST_WORK.all * this.mostEnergy);
    if (this.heat && isIdle) return largestRestraint(all);
    if (!this.hasStrokes || all.every(({ peak }) => peak.force === 0))
      return greatestOf(all, ({ peak }) => Math.abs(peak.force));
    if (isIdle) return undefined;
    const merit = ({ mostWork, peak }: Curve): number =>
      mostWork * (isPlainForce(peak.column) ? PLAIN_PREFERENCE : 1);
    const working = all.filter(({ mostWork }) => mostWork > LEAST_WORK.each * this.mostEnergy);
    const latest = Math.max(...working.map(({ active }) => active));
    return greatestOf(
      working.filter(({ active }) => active === latest),
      merit,
    );
  }

  /** That load's largest value in each direction that it has taken. */
  extremes(): ForcePoint[] {
    return this.driver()?.extremes.filter((point) => point !== undefined) ?? [];
  }

  /** Its last value, and its peak in the direction in which it last moved. An earlier push says nothing of a pull. */
  latest(): { last: ForcePoint; peak: ForcePoint } | undefined {
    const curve = this.driver();
    return curve && { last: curve.last, peak: curve.extremes[curve.heading] ?? curve.peak };
  }

  /** Whether that load is down to a part of its peak, at the furthest displacement yet. So unloading does not count, unless it `mayReturn`. */
  hasFallenTo(fraction: number, mayReturn: boolean = false): boolean {
    const curve = this.driver();
    if (!mayReturn && curve && this.heat && curve.reach.every((end) => end === 0))
      return (
        this.heat.isRising &&
        curve.last.force / curve.peak.force >= 0 &&
        curve.last.force / curve.peak.force < fraction
      );
    const peak = mayReturn ? curve?.peak : curve?.extremes[curve.heading];
    if (!curve || !peak) return false;
    const { last, reach, heading } = curve;
    return (
      Math.abs(last.force) < fraction * Math.abs(peak.force) &&
      (mayReturn || last.displacement / reach[heading] >= 1)
    );
  }

  private driver(): Curve | undefined {
    return this.curves.get(this.peak()?.column ?? '');
  }
}

/** The column of the force or moment that drives a run. */
export const mainForce = (rows: Row[]): string | undefined => new ForceTracker(rows).peak()?.column;
