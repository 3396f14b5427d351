import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Breakage } from '../../fem/stepping/breakage.ts';
import type { Step } from '../../fem/stepping/simulation.ts';
import { nodeCount } from '../../meshes/mesh.ts';
import type { Summary } from '../base/api.ts';
import { clearFolder, fieldFile, FILES, writeResult, writingTo } from '../formats/folder-layout.ts';
import { writeCrack } from '../results/crack-file.ts';
import { FieldSeries } from '../results/field-series.ts';
import { ForceTracker, type ForcePoint, type Row } from '../results/force-columns.ts';
import { historyRow, solverRow } from '../results/history.ts';
import { removeReport } from '../results/report-file.ts';
import { rowsOf, StepTable } from '../results/step-table.ts';
import type { Progress, Tallies } from './checkpoint/checkpoint.ts';
import { Checkpointer } from './checkpoint/checkpointer.ts';
import { meshFingerprint } from './checkpoint/mesh-fingerprint.ts';
import { CrackColumns } from './crack-columns.ts';
import { IntensityRecords } from './intensity-records.ts';
import { examineFirstStep, examinePeak, isReaction } from './peak-doubts.ts';
import { writePictures } from './picture-files.ts';
import { ProbeRecords } from './probe-records.ts';
import { examineStresses, StressColumns } from './stress-columns.ts';
import type { Study } from './study.ts';
import { summaryOf, talliesOf, valuesAt } from './summary.ts';

const SUMMARY_MILLISECONDS = 1000;

/** As `Promise.all`, but nothing is still writing when a failure is passed on. */
async function allEnded(tasks: unknown[]): Promise<void> {
  await Promise.allSettled(tasks);
  await Promise.all(tasks);
}

/** Writes a result folder as the run goes. Until the end its status is `interrupted`, which a killed run leaves true. */
export class Recorder {
  private readonly checkpointer: Checkpointer;
  private readonly series: FieldSeries;
  private readonly history: StepTable;
  private readonly solver: StepTable;
  private readonly forces: ForceTracker;
  private readonly crack: CrackColumns;
  private readonly probes: ProbeRecords;
  private readonly stresses: StressColumns;
  private readonly intensity?: IntensityRecords;
  private last?: Step;
  private failure?: Pick<Summary, 'failureLoad' | 'failureBetween' | 'failureValues'>;
  private summaryWritten = 0;
  private endExamined = false;

  /** Empties the folder, or takes it back to the `earlier` progress. A kill at any point leaves it fit to resume. */
  constructor(
    private readonly folder: string,
    private readonly study: Study,
    private readonly started: number,
    private readonly plannedSteps: number,
    private readonly earlier?: Progress,
  ) {
    const { loaded, source, simulation } = study;
    const rows = earlier ? rowsOf(earlier.history) : [];
    this.last = earlier?.last;
    this.forces = new ForceTracker(rows);
    this.crack = new CrackColumns(study, rows, earlier?.tallies);
    this.stresses = new StressColumns(study, earlier?.tallies.peakStress);

    const caseText = loaded.document.text(source.file && FILES.mesh);
    this.checkpointer = new Checkpointer(folder, {
      caseText,
      mesh: source.file && meshFingerprint(source.mesh),
    });
    if (!earlier) this.checkpointer.write();
    if (loaded.values.output.intensityFactors)
      this.intensity = new IntensityRecords(folder, study, rows.length, earlier?.tallies.warnings);
    this.writeSummary('interrupted');
    writeResult(folder, FILES.case, caseText);
    if (source.file) writeResult(folder, FILES.mesh, source.file.bytes);
    const fieldSteps = (earlier?.fieldSteps ?? []).filter(
      (step) => step <= rows.length && existsSync(join(folder, fieldFile(step))),
    );
    const { control, times } = simulation.model;
    this.series = new FieldSeries(folder, fieldSteps, control ? undefined : times);
    this.history = new StepTable(join(folder, FILES.history), earlier?.history);
    this.solver = new StepTable(join(folder, FILES.solver), earlier?.solver);
    this.probes = new ProbeRecords(folder, simulation, fieldSteps);
    if (!this.isDone) removeReport(folder);
    clearFolder(folder, [
      ...[FILES.checkpoint, FILES.summary, FILES.case, FILES.collection],
      ...(source.file ? [FILES.mesh] : []),
      ...(earlier
        ? [FILES.history, FILES.solver, FILES.intensity, ...fieldSteps.map(fieldFile), ...this.probes.files]
        : []),
    ]);
  }

  /** Whether the planned steps are done, or the force has fallen far enough for the case to stop. */
  get isDone(): boolean {
    return (this.last?.step ?? 0) >= this.plannedSteps || this.stopped;
  }

  private get stopped(): boolean {
    const { stop, control } = this.study.loaded.values;
    return stop.forceFraction !== undefined && this.forces.hasFallenTo(stop.forceFraction, Boolean(control));
  }

  /** Returns the step's row of history.csv. */
  async record(step: Step): Promise<Row> {
    const { study, series, history, solver } = this;
    const { simulation } = study;
    const { every } = study.loaded.values.output;
    const row = this.addRow(step);
    if (step.step === 1) examineFirstStep(study, row);
    if (every > 0 && step.step % every === 0) {
      this.probes.writeLines(step);
      await series.write(step, simulation.fields);
    }
    this.checkpointer.note(
      {
        state: simulation.state(),
        last: step,
        history: history.table,
        solver: solver.table,
        fieldSteps: series.steps,
        tallies: this.tallies(),
        memos: study.memos(),
        doubts: [...study.warnings.doubts],
      },
      this.isDone,
    );
    if (performance.now() - this.summaryWritten > SUMMARY_MILLISECONDS) this.writeSummary('interrupted');
    return row;
  }

  /**
   * Notes that the part has broken, and returns the load that it carried. Under `stop.atFailure`, a state that was
   * reached within the step gets a row. It gets no checkpoint, so a resumed run takes that whole step again.
   */
  recordFailure({ between, lastCarried }: Breakage): { peak?: ForcePoint; row?: Row } {
    const kept = this.study.loaded.values.stop.atFailure && lastCarried;
    const row = kept ? this.addRow(kept) : undefined;
    const rows = rowsOf(this.history.table);
    const latest = new ForceTracker(
      lastCarried && !kept ? [...rows, historyRow(lastCarried, {})] : rows,
    ).latest();
    const peak = latest && (isReaction(this.study, latest.last.column) ? latest.peak : latest.last);
    const failureValues = valuesAt(this.study.simulation.model, between[0]);
    this.failure = { failureLoad: Math.abs(peak?.force ?? 0), failureBetween: between, failureValues };
    return { peak, row };
  }

  examineEnd(): void {
    const { study } = this;
    if (!this.last || this.endExamined) return;
    this.endExamined = true;
    study.examine('atEnd', this.failure !== undefined);
    examinePeak(study, rowsOf(this.history.table), this.forces);
    if (this.stresses.peaks) examineStresses(study, this.stresses.peaks);
  }

  /** Adds the last finished step's checkpoint, fields and pictures, however the run ended. */
  async finish(status: Summary['status'], error?: string): Promise<Summary> {
    const { last, study } = this;
    for (const table of [this.history, this.solver]) writingTo(this.folder, () => table.close());
    if (last) {
      this.examineEnd();
      const saving = this.checkpointer.flush();
      // A process that is told to stop may soon be killed, so then the checkpoint waits for nothing else.
      if (status !== 'completed') await saving;
      const { every, crackPath = every > 0 } = study.loaded.values.output;
      const { fields, model } = study.simulation;
      await allEnded([
        saving,
        this.series.write(last, fields),
        Promise.resolve().then(() => this.probes.writeLines(last)),
        writePictures(this.folder, study, {
          last,
          rows: rowsOf(this.history.table),
          peak: this.forces.peak(),
        }),
        crackPath && writeCrack(this.folder, fields, model.length),
      ]);
    }
    return this.writeSummary(status, error);
  }

  private addRow(step: Step): Row {
    const row = {
      ...historyRow(step, this.crack.row()),
      ...this.stresses.row(step.t),
      ...this.probes.row(),
      ...this.intensity?.add(step, this.crack.view),
    };
    writingTo(this.folder, () => {
      this.history.add(row);
      this.solver.add(solverRow(step, nodeCount(this.study.simulation.fields.mesh)));
    });
    this.last = step;
    this.forces.add(row);
    return row;
  }

  private tallies(): Tallies {
    return {
      ...talliesOf(this.study, this.started, this.earlier?.tallies),
      emptyJ: this.crack.emptyJ,
      peakStress: this.stresses.peaks,
    };
  }

  private writeSummary(status: Summary['status'], error?: string): Summary {
    const { study } = this;
    this.summaryWritten = performance.now();
    const ending = {
      status,
      error,
      stoppedEarly: this.stopped || study.simulation.hasComeApart || undefined,
      cameApart: study.simulation.hasComeApart || undefined,
      ...this.failure,
      steps: this.last?.step ?? 0,
    };
    const summary = {
      ...summaryOf(study, ending, this.tallies(), this.forces.peak()),
      ...this.intensity?.summary,
    };
    writeResult(this.folder, FILES.summary, `${JSON.stringify(summary, null, 2)}\n`);
    return summary;
  }
}
