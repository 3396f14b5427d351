import { extent } from 'd3-array';
import { CRACK_TIP } from '../../fem/checks/singular-points.ts';
import type { Implications, PeakStress, PeakStresses } from '../base/api.ts';
import { rounded } from '../base/wording.ts';
import type { Row } from '../results/force-columns.ts';
import { placeOfPeak, STRESS_NAMES } from '../results/peak-stresses.ts';
import { findPeakStresses } from './peak-stress.ts';
import type { Study } from './study.ts';

/** The stress at the surface may be this many times the reported one. */
const TOO_LOW = 1.05;
/** A principal stress below this part of the von Mises stress is of no account, as in a part that is pressed. */
const MINOR = 0.5;
const DOUBT = /^the (mesh is too coarse for the )?largest \w+( Mises)? stress/;

function doubtOf(name: string, peak: PeakStress, wantsJ: boolean): string | undefined {
  const { value, singular, extrapolated = value } = peak;
  if (singular === CRACK_TIP && wantsJ) return undefined;
  if (singular) {
    const fix =
      singular === CRACK_TIP
        ? 'Judge a crack by K and J, with output.intensityFactors, or by a crack law'
        : 'Read the stress a few cells away, or model the real shape there';
    return `the largest ${name}, ${rounded(value, 3)} at ${placeOfPeak(peak)}, is at ${singular}, where it grows without bound as the cells shrink. ${fix}`;
  }
  if (!(extrapolated > TOO_LOW * value && value > 0)) return undefined;
  const finer = Math.ceil((extrapolated / value - 1) / 0.03);
  return (
    `the mesh is too coarse for the largest ${name}: it reads ${rounded(value, 3)} at ${placeOfPeak(peak)}, as a mean over the cells there, ` +
    `and is nearer to ${rounded(extrapolated, 3)} or more at the surface. Make the cells there about ${finer} times smaller`
  );
}

/** Gives one warning at most in a run. */
export function examineStresses({ warnings, loaded }: Study, { vonMises, principal }: PeakStresses): void {
  if (warnings.all.some((warning) => DOUBT.test(warning))) return;
  const wantsJ = Boolean(loaded.values.output.jRadius) || loaded.values.output.intensityFactors;
  const doubt =
    doubtOf(STRESS_NAMES.vonMises, vonMises, wantsJ) ??
    (principal.value > MINOR * vonMises.value && doubtOf(STRESS_NAMES.principal, principal, wantsJ));
  if (doubt) warnings.add(doubt);
}

/** After the first step's solve. With more steps, the largest stress may come later and elsewhere, so it is judged at the end. */
export function stressImplications(study: Study): Implications {
  const { stage, model } = study.simulation;
  const firstStress = findPeakStresses(stage, model.times[0]);
  if (model.times.length === 1) examineStresses(study, firstStress);
  return { strength: [0, 0], cellSizeRatio: 0, effectiveGc: 0, firstStress };
}

/** The columns of history.csv for the temperature, and for the stresses of a stress analysis. */
export class StressColumns {
  constructor(
    private readonly study: Study,
    /** Over all the steps so far. */
    public peaks?: PeakStresses,
  ) {}

  /** For the step that has just finished. */
  row(t: number): Row {
    const { model, stage, fields } = this.study.simulation;
    const [least, most] = extent(fields.temperature ?? []);
    const temperatures = fields.temperature && { min_temperature: least!, max_temperature: most! };
    if (model.damage !== 'none') return temperatures ?? {};
    const [now, before] = [findPeakStresses(stage, t), this.peaks];
    const higher = (measure: keyof PeakStresses): PeakStress =>
      before && before[measure].value >= now[measure].value ? before[measure] : now[measure];
    this.peaks = { vonMises: higher('vonMises'), principal: higher('principal') };
    return {
      ...temperatures,
      max_von_mises_stress: now.vonMises.value,
      max_principal_stress: now.principal.value,
    };
  }
}
