import { join } from 'node:path';
import { Probes } from '../../fem/observers/probes.ts';
import type { Simulation, Step } from '../../fem/stepping/simulation.ts';
import { probeFile, writingTo } from '../formats/folder-layout.ts';
import { BlockTable } from '../results/block-table.ts';
import type { Row } from '../results/force-columns.ts';

/** The probes' columns of history.csv, and the files of their lines. */
export class ProbeRecords {
  /** Relative to the folder. */
  readonly files: string[];
  private readonly lines: [name: string, table: BlockTable][];
  private located?: Probes;

  /** Lines are written with the fields, so a resumed run keeps them at the same steps. */
  constructor(
    private readonly folder: string,
    private readonly simulation: Simulation,
    fieldSteps: readonly number[],
  ) {
    const names = simulation.model.probes.filter(({ kind }) => kind === 'along').map(({ name }) => name);
    const kept = new Set(fieldSteps);
    this.files = names.map(probeFile);
    this.lines = names.map((name) => [
      name,
      new BlockTable(join(folder, probeFile(name)), (step) => kept.has(step)),
    ]);
  }

  private get probes(): Probes {
    const { model } = this.simulation;
    if (this.located?.model !== model) this.located = new Probes(model);
    return this.located;
  }

  row(): Row {
    return this.probes.read(this.simulation.fields);
  }

  writeLines({ step, t }: Step): void {
    for (const [name, table] of this.lines) {
      const rows = this.probes.readLine(name, this.simulation.fields).map((readings) => ({ t, ...readings }));
      writingTo(this.folder, () => table.add(step, rows));
    }
  }
}
