import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TipTracker } from '../../fem/crack-shape/tip.ts';
import type { Step } from '../../fem/stepping/simulation.ts';
import type { Summary } from '../api.ts';
import { describeFileFault } from '../errors.ts';
import { RELEASE } from '../release.ts';
import type { Study } from '../study.ts';
import { writeCrack } from './crack-file.ts';
import { FieldSeries } from './field-series.ts';
import { FILES, prepareFolder, writeWhole, writingTo } from './folder-layout.ts';
import { ForceCurves } from './force-curve.ts';
import { forceColumn, historyLines, historyRow } from './history.ts';

const SUMMARY_MILLISECONDS = 1000;

/** Writes a result folder as the run goes. Until the end its status is `interrupted`, which a killed run leaves true. */
export class Recorder {
  private readonly series: FieldSeries;
  private readonly curves = new ForceCurves();
  private readonly tips?: TipTracker;
  private last?: Step;
  private summaryWritten = 0;

  constructor(
    private readonly folder: string,
    overwrite: boolean,
    private readonly study: Study,
    private readonly started: number,
  ) {
    const { loaded, source } = study;
    const { crackTip, jRadius } = loaded.values.output;
    if (crackTip || jRadius)
      this.tips = new TipTracker(study.simulation.fields, study.simulation.model.length);
    this.series = writingTo(folder, () => {
      prepareFolder(folder, overwrite, source.file ? [loaded.path, source.file.path] : [loaded.path]);
      writeFileSync(join(folder, FILES.case), loaded.document.text(source.file && FILES.mesh));
      if (source.file) writeFileSync(join(folder, FILES.mesh), source.file.bytes);
      this.writeSummary('interrupted');
      return new FieldSeries(folder);
    });
  }

  /** Whether the force has fallen far enough for the case to stop. */
  get stopped(): boolean {
    const { forceFraction } = this.study.loaded.values.stop;
    return forceFraction !== undefined && this.curves.hasFallenTo(forceFraction);
  }

  /** Returns the step's row of history.csv. */
  async record(step: Step): Promise<Record<string, number>> {
    const { folder, study } = this;
    const { every } = study.loaded.values.output;
    const row = { ...historyRow(step), ...this.tipColumns() };
    writingTo(folder, () => appendFileSync(join(folder, FILES.history), historyLines(row)));
    this.last = step;
    this.curves.add(step);
    if (every > 0 && step.step % every === 0) await this.series.write(step, study.simulation.fields);
    if (performance.now() - this.summaryWritten > SUMMARY_MILLISECONDS) this.writeSummary('interrupted');
    return row;
  }

  /** Adds the last finished step's fields and the pictures, however the run ended. */
  async finish(status: Summary['status'], error?: string): Promise<Summary> {
    const { last, study } = this;
    if (last) {
      study.checkCrackResolution();
      const { every, crackPath = every > 0 } = study.loaded.values.output;
      const { fields, model } = study.simulation;
      await Promise.all([
        this.series.write(last, fields),
        this.writePictures(last),
        crackPath && writeCrack(this.folder, fields, model.length),
      ]);
    }
    return this.writeSummary(status, error);
  }

  private tipColumns(): Record<string, number> {
    if (!this.tips) return {};
    const { jRadius } = this.study.loaded.values.output;
    const tip = this.tips.locate();
    return {
      tip_x: tip[0],
      tip_y: tip[1],
      ...(jRadius && { j_integral: this.tips.energyReleaseRate(tip, jRadius) }),
    };
  }

  /** The drawing library is native code. Where it cannot load, the numbers must still be delivered. */
  private async writePictures(last: Step): Promise<void> {
    const { folder, study } = this;
    const save = async (name: string, drawing: Promise<Buffer>): Promise<void> =>
      writeWhole(join(folder, name), await drawing);
    try {
      const { damagePicture } = await import('./pictures/damage-picture.ts');
      const { forcePicture } = await import('./pictures/force-picture.ts');
      const curve = this.curves.main();
      await Promise.all([
        save(FILES.damagePicture, damagePicture(study.simulation.fields, last, study.facts())),
        curve && save(FILES.forcePicture, forcePicture(curve.points, curve.peak, study.facts())),
      ]);
    } catch (error) {
      study.warn(`the pictures could not be made: ${describeFileFault(error) ?? String(error)}`);
    }
  }

  private writeSummary(status: Summary['status'], error?: string): Summary {
    const { study } = this;
    const peak = this.curves.main()?.peak;
    this.summaryWritten = performance.now();
    const summary: Summary = {
      version: 1,
      crackfield: RELEASE,
      status,
      error,
      stoppedEarly: this.stopped || undefined,
      steps: this.last?.step ?? 0,
      ...study.facts(),
      threads: study.simulation.threads,
      iterations: study.perSystem(({ iterations }) => iterations),
      seconds: (this.summaryWritten - this.started) / 1000,
      solverSeconds: study.perSystem(({ seconds }) => seconds),
      peakForce: Math.abs(peak?.force ?? 0),
      peakAt: peak && {
        column: forceColumn(peak),
        step: peak.step,
        t: peak.t,
        displacement: peak.displacement,
      },
    };
    const text = `${JSON.stringify(summary, null, 2)}\n`;
    writingTo(this.folder, () => writeWhole(join(this.folder, FILES.summary), text));
    return summary;
  }
}
