// What can make a run's peak force mislead.
import { CRACKED } from '../../fem/resolution.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Case } from '../case/schema.ts';
import { rounded } from '../wording.ts';
import { strokeColumn, type ForcePoint, type Row } from './force-columns.ts';

/** A peak is in doubt if the load could have risen by this part more before the next step. */
const MISSED = 0.15;
/** Within a step, the part has given way if its secant stiffness has fallen below this part. */
const GIVEN_WAY = 0.7;

/** The real peak lies between two steps, and is at most what the stiffness before it would have led to. */
function warnIfSteppedOver(rows: Row[], peak: ForcePoint, warn: Warn): void {
  const next = rows.at(peak.step);
  if (!next || !(next.max_damage > CRACKED)) return;
  const ceiling = (peak.force * next[strokeColumn(peak.column)]) / peak.displacement;
  const excess = ceiling / peak.force - 1;
  if (!(excess > MISSED && next[peak.column] / ceiling < GIVEN_WAY)) return;
  warn(
    `the steps are too large to find the peak: the part gave way between t = ${rounded(peak.t)} and ${rounded(next.t)}, so ` +
      `${peak.column} may have reached ${rounded(Math.abs(ceiling), 3)}, not ${rounded(Math.abs(peak.force), 3)}. ` +
      `Take steps of about ${rounded(peak.t / 50, 1)} there`,
  );
}

export function examinePeak(rows: Row[], peak: ForcePoint | undefined, { stop }: Case, warn: Warn): void {
  if (peak) return warnIfSteppedOver(rows, peak, warn);
  if (stop.forceFraction === undefined) return;
  warn(
    'stop.forceFraction could not act, and there is no peak force: the forces within each group cancel. ' +
      'Give each loaded face a group of its own',
    'harmless',
  );
}
