import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Step } from '../../fem/stepping/simulation.ts';
import type { Summary } from '../api.ts';
import { withFiles } from '../errors.ts';
import { RELEASE } from '../release.ts';
import type { Study } from '../study.ts';
import { FieldSeries } from './field-series.ts';
import { FILES, prepareFolder, writeWhole } from './folder-layout.ts';
import { ForceCurves } from './force-curve.ts';
import { forceColumn, historyLines } from './history.ts';

const SUMMARY_MILLISECONDS = 1000;

/** Writes a result folder as the run goes. Until the end its status is `interrupted`, which a killed run leaves true. */
export class Recorder {
  private readonly series: FieldSeries;
  private readonly curves = new ForceCurves();
  private last?: Step;
  private summaryWritten = 0;

  constructor(
    private readonly folder: string,
    overwrite: boolean,
    private readonly study: Study,
    private readonly started: number,
  ) {
    const { loaded, source } = study;
    this.series = this.writing(() => {
      prepareFolder(folder, overwrite, source.file ? [loaded.path, source.file.path] : [loaded.path]);
      writeFileSync(join(folder, FILES.case), loaded.document.text(source.file && FILES.mesh));
      if (source.file) writeFileSync(join(folder, FILES.mesh), source.file.bytes);
      this.writeSummary('interrupted');
      return new FieldSeries(folder);
    });
  }

  record(step: Step): void {
    const { every } = this.study.loaded.values.output;
    this.writing(() => {
      appendFileSync(join(this.folder, FILES.history), historyLines(step));
      this.last = step;
      this.curves.add(step);
      if (every > 0 && step.step % every === 0) this.series.write(step, this.study.simulation.fields);
      if (performance.now() - this.summaryWritten > SUMMARY_MILLISECONDS) this.writeSummary('interrupted');
    });
  }

  /** Adds the last finished step's fields and the pictures, however the run ended. */
  async finish(status: Summary['status'], error?: string): Promise<Summary> {
    const { last, study } = this;
    if (last) {
      study.checkCrackResolution();
      // The pictures are compressed in the background while the fields are written.
      const pictures = await this.draw(last);
      this.writing(() => this.series.write(last, study.simulation.fields));
      for (const [name, picture] of pictures) {
        const png = await picture;
        this.writing(() => writeWhole(join(this.folder, name), png));
      }
    }
    return this.writing(() => this.writeSummary(status, error));
  }

  /** The drawing library is native code. Where it cannot load, the numbers must still be delivered. */
  private async draw(last: Step): Promise<Map<string, Promise<Buffer>>> {
    const pictures = new Map<string, Promise<Buffer>>();
    try {
      const { damagePicture } = await import('./pictures/damage-picture.ts');
      const { forcePicture } = await import('./pictures/force-picture.ts');
      const facts = this.study.facts();
      const curve = this.curves.main();
      pictures.set(FILES.damagePicture, damagePicture(this.study.simulation.fields, last, facts));
      if (curve) pictures.set(FILES.forcePicture, forcePicture(curve.points, curve.peak, facts));
    } catch (error) {
      this.study.warn(`the pictures could not be drawn: ${String(error)}`);
    }
    return pictures;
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
    writeWhole(join(this.folder, FILES.summary), `${JSON.stringify(summary, null, 2)}\n`);
    return summary;
  }

  private writing<Result>(work: () => Result): Result {
    return withFiles(`write the results to ${this.folder}`, work);
  }
}
