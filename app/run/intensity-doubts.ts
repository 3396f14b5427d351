import { greatest, max } from 'd3-array';
import { excess } from '../../fem/checks/figures.ts';
import { pressedTip } from '../../fem/crack-shape/closing.ts';
import type { Station } from '../../fem/crack-shape/intensity.ts';
import { softeningNear } from '../../fem/crack-shape/softening.ts';
import { formatPoint } from '../../meshes/geometry.ts';
import { counted, rounded } from '../base/wording.ts';
import type { CrackView } from './crack-columns.ts';
import type { Study } from './study.ts';

/** How each kind of warning begins. */
const [EMPTY, UNSURE, HIGH, LOW] = ['is left empty', 'is uncertain', 'reads high', 'reads low'].map(
  (words) => `the stress intensity ${words}`,
);
/** The part of the largest K by which domains may differ, and by which softening may raise it. */
const TOLERATED = 0.05;
/** The part of K that the mesh may miss. */
const MISSED = 0.03;

const sizeOf = ({ intensity }: Station): number => Math.hypot(...(intensity?.k ?? []));

/** Warns once of each way in which intensity.csv could mislead. */
export class IntensityDoubts {
  constructor(
    private readonly study: Study,
    private readonly earlier: readonly string[],
    private hadValues: boolean,
  ) {}

  examine(step: number, stations: Station[], view?: CrackView): void {
    const { model } = this.study.simulation;
    const placeOf = ({ point }: Station): string =>
      `${formatPoint(point, model.mesh.dimension)} at step ${step}`;
    if (this.isNew(EMPTY)) this.examineGaps(step, stations, view);
    const worst = greatest(stations, ({ intensity }) => intensity?.kError);
    const largest = max(stations, sizeOf) ?? 0;
    // A crack that is growing has a bent and blurred tip at some step, which its error shows.
    if (!this.hadValues && worst && worst.intensity!.kError > TOLERATED * largest && this.isNew(UNSURE)) {
      this.study.warnings.add(
        `${UNSURE} near ${placeOf(worst)}: its domains differ by ${rounded((100 * worst.intensity!.kError) / largest, 2)}% of the largest K. Refine the mesh around the crack`,
      );
    }
    const loaded = greatest(stations, sizeOf)!;
    this.hadValues ||= largest > 0;
    if (!view || model.damage === 'none' || largest === 0 || !this.isNew(HIGH)) return;
    const { materials, outline, fields } = view.body;
    const load = loaded.intensity!.j / materials.toughness[loaded.cell];
    const ratio = Math.sqrt(softeningNear(model, outline, fields, loaded.point, load));
    if (ratio < 1 + TOLERATED) return;
    this.study.warnings.add(
      `${HIGH}, by about ${excess(ratio)} near ${placeOf(loaded)}: the damage around the tip softens the part, so the crack acts as a longer one. ` +
        'For the K of a sharp crack, model it as a slit with model.damage none, or shorten model.length',
    );
  }

  /** `lows` are the parts of K that the mesh is likely to miss. A tip counts if it has half of the largest K. */
  examineMesh(step: number, tips: Station[][], lows: number[]): void {
    const largest = max(tips.flat(), sizeOf) ?? 0;
    const loaded = tips.map((stations, tip) => ({ station: greatest(stations, sizeOf)!, low: lows[tip] }));
    const worst = greatest(
      loaded.filter(({ station }) => sizeOf(station) > largest / 2),
      ({ low }) => low,
    );
    if (!worst || worst.low <= MISSED || !this.isNew(LOW)) return;
    const place = formatPoint(worst.station.point, this.study.simulation.model.mesh.dimension);
    this.study.warnings.add(
      `${LOW} near ${place} at step ${step}, likely by about ${Math.round(100 * worst.low)}%, since coarse cells are too stiff. ` +
        'Make those at the tip a hundredth of the crack and of its ligament, and let them grow slowly away from it: in a drawn mesh, set growth to 1.1',
    );
  }

  private examineGaps(step: number, stations: Station[], view?: CrackView): void {
    const { simulation, warnings } = this.study;
    const isStill = simulation.model.damage === 'none';
    const pressed = view && isStill ? pressedTip(view.body, view.ends) : undefined;
    if (stations.length === 0 && (isStill || (!view && step === 1))) {
      warnings.add(
        pressed
          ? `${EMPTY}: ${pressed.reason}. Check the sign of the load`
          : `${EMPTY}: the model has no crack. Give the mesh a slit, or end the support of a plane of symmetry where the crack begins`,
      );
    }
    const faults = stations.flatMap(({ fault }) => fault ?? []);
    if (faults.length === 0) return;
    // A crack that grows comes to a boundary or a bend in the end, and one that starts is too short at first.
    const isUsual = !isStill && (this.hadValues || step > 1);
    const [{ reason, remedy }] = faults;
    warnings.add(
      `${EMPTY} at ${faults.length} of ${counted(stations.length, view ? 'tip' : 'station')} at step ${step}: ${reason}. ${remedy}`,
      isUsual ? 'harmless' : undefined,
    );
  }

  private isNew(kind: string): boolean {
    return ![...this.earlier, ...this.study.warnings.all].some((warning) => warning.startsWith(kind));
  }
}
