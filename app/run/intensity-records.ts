import { join } from 'node:path';
import { FrontIntensities } from '../../fem/crack-shape/front-intensity.ts';
import type { Station } from '../../fem/crack-shape/intensity.ts';
import { MeshErrors } from '../../fem/crack-shape/mesh-error.ts';
import { tipStations } from '../../fem/crack-shape/tip-intensity.ts';
import { materialsVaryInTime } from '../../fem/model/materials.ts';
import { givenToughness } from '../../fem/observers/given-toughness.ts';
import type { Step } from '../../fem/stepping/simulation.ts';
import type { Summary } from '../base/api.ts';
import { FILES, writingTo } from '../formats/folder-layout.ts';
import { BlockTable } from '../results/block-table.ts';
import type { Row } from '../results/force-columns.ts';
import { mostLoadedRow } from '../results/intensity-rows.ts';
import type { CrackView } from './crack-columns.ts';
import { IntensityDoubts } from './intensity-doubts.ts';
import type { Study } from './study.ts';
import { TipNumbers } from './tip-numbers.ts';

/** `low` is the part of K that the mesh is likely to miss. */
const FROZEN =
  'critical_factor holds the materials at their values in each step, but they change with the temperature, so it may be too high. ' +
  'Raise the loads until it is 1';

function rowOf(
  tip: number,
  { point: [x, y, z], cell, intensity }: Station,
  low: number,
  toughness?: Float64Array,
): Row {
  const {
    k = [NaN, NaN, NaN],
    j = NaN,
    kError = NaN,
    jError = NaN,
    radius = NaN,
    driving = NaN,
  } = intensity ?? {};
  const factor = toughness && driving > 0 ? Math.sqrt(toughness[cell] / driving) : NaN;
  const errors = { k_error: kError + low * Math.hypot(...k), j_error: jError + 2 * low * Math.abs(j) };
  return {
    ...{ tip, x, y, z, k1: k[0], k2: k[1], k3: k[2], j, ...errors, k_spread: kError, radius },
    ...(toughness && { critical_factor: factor }),
  };
}

/** Writes intensity.csv, and gives history.csv the factors of the most loaded tip. */
export class IntensityRecords {
  private readonly table: BlockTable;
  private readonly numbers: TipNumbers;
  private readonly doubts: IntensityDoubts;
  private fronts?: FrontIntensities;
  private meshErrors?: MeshErrors;
  private critical?: Row;

  /** A resumed run has `done` steps, and the warnings that were given of them. */
  constructor(
    private readonly folder: string,
    private readonly study: Study,
    done: number,
    warnings: readonly string[] = [],
  ) {
    this.table = new BlockTable(join(folder, FILES.intensity), (step) => step <= done);
    const earlier = this.table.earlier();
    this.numbers = new TipNumbers(earlier);
    this.doubts = new IntensityDoubts(
      study,
      warnings,
      earlier.some(({ j }) => Number.isFinite(j)),
    );
    this.critical = mostLoadedRow(earlier.filter(({ step }) => this.isAssessment || step === done));
  }

  /** A crack that cannot grow is judged at its worst step. One that can is given as it ends. */
  private get isAssessment(): boolean {
    return this.study.simulation.model.damage === 'none';
  }

  /** Of the most loaded tip. */
  get summary(): Pick<Summary, 'intensity'> {
    if (!this.critical) return {};
    const { step, tip, x, y, z, k1, k2, k3, j, k_error: error, critical_factor: factor } = this.critical;
    const point = [x, y, z].slice(0, this.study.simulation.model.mesh.dimension);
    return { intensity: { step, tip, point, k1, k2, k3, j, error, criticalFactor: factor || undefined } };
  }

  /** For the step that has just finished, with its cracks if it is in 2D. Returns its columns of history.csv. */
  add({ step, t }: Step, view?: CrackView): Row {
    const { model } = this.study.simulation;
    const tips = view ? tipStations(view.body, view.ends).map((station) => [station]) : this.frontStations();
    const toughness = model.damage === 'none' ? givenToughness(model, t) : undefined;
    const numbers = this.numbers.number(tips.map((stations) => stations.map(({ point }) => point)));
    const lows = this.lowParts(tips);
    const rows = tips
      .flatMap((stations, index) =>
        stations.map((station) => rowOf(numbers[index], station, lows[index], toughness)),
      )
      .sort((a, b) => a.tip - b.tip);
    writingTo(this.folder, () => this.table.add(step, rows));
    this.doubts.examine(step, tips.flat(), view);
    this.doubts.examineMesh(step, tips, lows);
    const own = mostLoadedRow(rows);
    const earlier = this.isAssessment && this.critical ? [this.critical] : [];
    this.critical = mostLoadedRow([...earlier, ...(own ? [{ ...own, step }] : [])]);
    if (own && own.critical_factor > 0 && model.temperature && materialsVaryInTime(model))
      this.study.warnings.add(FROZEN);
    const { k1 = NaN, k2 = NaN, k3 = NaN, critical_factor = NaN } = own ?? {};
    return { k1, k2, k3, ...(toughness && { critical_factor }) };
  }

  /** A crack law has fine cells at its tips, and a K that its damage raises instead. */
  private lowParts(tips: Station[][]): number[] {
    const { model, body, fields } = this.study.simulation;
    const stations = tips.flat();
    if (model.damage !== 'none' || !stations.some(({ intensity }) => intensity)) return tips.map(() => 0);
    if (this.meshErrors?.model !== model || !this.meshErrors.fits(stations))
      this.meshErrors = new MeshErrors(model, stations);
    return this.meshErrors.parts(tips, fields.stress(), body.materials);
  }

  private frontStations(): Station[][] {
    const { model, body, fields } = this.study.simulation;
    if (this.fronts?.model !== model) this.fronts = new FrontIntensities(model, body.materials);
    return this.fronts.stations(fields);
  }
}
