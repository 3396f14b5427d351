import { greatest, least } from 'd3-array';
import type { Row } from './force-columns.ts';

/** Of one step's rows of intensity.csv: the first to reach its toughness, or failing that the one with the largest J. */
export function mostLoadedRow(rows: Row[]): Row | undefined {
  const known = rows.filter(({ j }) => Number.isFinite(j));
  const opening = known.filter(({ k1, k2, k3 }) => k1 >= -Math.hypot(k2, k3));
  return (
    least(known, (row) => row.critical_factor) ??
    greatest(opening.length > 0 ? opening : known, (row) => row.j)
  );
}
