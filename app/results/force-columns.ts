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
/** A column whose work is below this part of the elastic energy is not what strains the body. */
const LEAST_WORK = 0.01;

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
  readonly first: ForcePoint;
  last: ForcePoint;
  peak: ForcePoint;
  /** ∫ force d(displacement) so far, and the most that it has been. */
  work: number;
  mostWork: number;
  varies: boolean;
}

function greatestOf(curves: Curve[], merit: (curve: Curve) => number): ForcePoint | undefined {
  const best = greatest(curves, merit)?.peak;
  const mirrors = ({ peak }: Curve): boolean =>
    peak.force > 0 && Math.abs(peak.force - Math.abs(best!.force)) <= TIE * peak.force;
  return curves.find(mirrors)?.peak ?? best;
}

/** Follows the forces and moments on every named group, and picks the one that drives the model. */
export class ForceTracker {
  private readonly curves = new Map<string, Curve>();
  /** Another program's table may have forces alone. */
  private hasStrokes = false;
  private energies = { least: Infinity, most: 0 };

  constructor(rows: Row[]) {
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    const { least, most } = this.energies;
    const energy = row.elastic_energy || 0;
    this.energies = { least: Math.min(least, energy), most: Math.max(most, energy) };
    for (const column of loadColumns([row])) {
      const [force, displacement] = [row[column], row[strokeColumn(column)] ?? 0];
      this.hasStrokes ||= strokeColumn(column) in row;
      if (Number.isNaN(force)) continue;
      const point = { column, step: row.step, t: row.t, displacement, force };
      const unloaded = { ...point, force: 0, displacement: 0 };
      const curve = this.curves.get(column) ?? {
        first: point,
        last: unloaded,
        peak: point,
        work: 0,
        mostWork: 0,
        varies: false,
      };
      curve.work += ((force + curve.last.force) * (displacement - curve.last.displacement)) / 2;
      curve.mostWork = Math.max(curve.mostWork, curve.work);
      curve.varies ||= Math.abs(force - curve.first.force) > TIE * Math.abs(force);
      if (Math.abs(force) > Math.abs(curve.peak.force)) curve.peak = point;
      curve.last = point;
      this.curves.set(column, curve);
    }
  }

  /** The largest value of the load that does the most work. A steady load, such as a weight, counts only if all are steady. */
  peak(): ForcePoint | undefined {
    const all = [...this.curves.values()];
    if (!this.hasStrokes || all.every(({ peak }) => peak.force === 0))
      return greatestOf(all, ({ peak }) => Math.abs(peak.force));
    const { energies } = this;
    const above = (energy: number): Curve[] => all.filter(({ mostWork }) => mostWork > LEAST_WORK * energy);
    const varying = above(energies.most - (1 - TIE) * energies.least).filter(({ varies }) => varies);
    const candidates = varying.length > 0 ? varying : above(energies.most);
    const merit = ({ mostWork, peak }: Curve): number =>
      mostWork * (isPlainForce(peak.column) ? PLAIN_PREFERENCE : 1);
    return greatestOf(candidates, merit);
  }

  /** Whether that load is down to a part of its peak. Unloading lowers the displacement too, and does not count. */
  hasFallenTo(fraction: number): boolean {
    const peak = this.peak();
    if (!peak) return false;
    const { force, displacement } = this.curves.get(peak.column)!.last;
    return Math.abs(force) < fraction * Math.abs(peak.force) && displacement / peak.displacement >= 1;
  }
}

/** The column of the force or moment that drives a run. */
export const mainForce = (rows: Row[]): string | undefined => new ForceTracker(rows).peak()?.column;
