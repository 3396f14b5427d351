// The largest stresses in words. The window uses this too, so it imports nothing of Node.
import type { PeakStress, PeakStresses, Summary } from '../base/api.ts';
import { unitOf, type Units } from '../base/units.ts';
import { rounded, withUnit } from '../base/wording.ts';

export const STRESS_NAMES = { vonMises: 'von Mises stress', principal: 'principal stress' };

/** By the columns of sweep.csv. */
export const stressFigures = ({ peakStress }: Summary): Record<string, number> | undefined =>
  peakStress && {
    max_von_mises_stress: peakStress.vonMises.value,
    max_principal_stress: peakStress.principal.value,
  };

export function placeOfPeak({ point }: PeakStress): string {
  const size = Math.hypot(...point);
  return `(${point.map((each) => rounded(Math.abs(each) < 1e-9 * size ? 0 : each)).join(', ')})`;
}

/** ["von Mises stress", "301 N/mm² at (0, 5)"], and the same of the principal stress. */
export function describeStresses(peaks: PeakStresses, units: Units, withTime: boolean): [string, string][] {
  return (['vonMises', 'principal'] as const).map((measure) => {
    const peak = peaks[measure];
    const place = ` at ${placeOfPeak(peak)}${withTime ? ` when t = ${rounded(peak.t)}` : ''}`;
    const caveat = peak.singular ? `, which is singular: ${peak.singular}` : '';
    return [
      STRESS_NAMES[measure],
      withUnit(peak.value, unitOf('stress', units)) + (peak.value ? place + caveat : ''),
    ];
  });
}
