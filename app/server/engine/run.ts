import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Fields, Step } from '../../../fem/stepping/simulation.ts';
import type { Mesh } from '../../../meshes/mesh.ts';
import { writeWhole } from '../../base/whole-files.ts';
import { fieldFile } from '../../formats/folder-layout.ts';
import { pointArrays } from '../../results/field-series.ts';
import type { SavedStep } from '../../results/read-collection.ts';
import { VtuEncoder } from '../../results/vtu.ts';
import { runCase, type Watcher } from '../../run/run-case.ts';
import type { Row } from '../protocol/app-state.ts';
import type { EngineJob } from './jobs.ts';

/** Steps that the case does not save are shown at most this often, and for at most this part of the time. */
const GLIMPSE_MILLISECONDS = 300;
const GLIMPSE_SHARE = 0.03;

/** Writes the latest step to a scratch folder, so that the crack can be watched whatever output.every says. */
class Glimpses {
  private readonly encoders = new WeakMap<Mesh, VtuEncoder>();
  private next = 0;

  constructor(private readonly folder: string) {}

  get due(): boolean {
    return performance.now() >= this.next;
  }

  async write({ step, t }: Step, fields: Fields): Promise<SavedStep> {
    const started = performance.now();
    const encoder = this.encoders.get(fields.mesh) ?? new VtuEncoder(fields.mesh);
    this.encoders.set(fields.mesh, encoder);
    const file = join(this.folder, basename(fieldFile(step)));
    writeWhole(file, ...(await encoder.encode(pointArrays(fields))));
    this.next = started + Math.max(GLIMPSE_MILLISECONDS, (performance.now() - started) / GLIMPSE_SHARE);
    return { step, t, file };
  }
}

export const run: EngineJob<'run'> = async (request, { signal, emit, obey }) => {
  const { source, trust, threads, folder, resume, scratch } = request;
  const glimpses = new Glimpses(scratch);
  let { paused } = request;
  let planned = 0;
  let release: (() => void) | undefined;
  let row: Row = {};
  obey((order) => {
    paused = order === 'pause' || order === 'step';
    if (order !== 'pause') release?.();
  });
  const watcher: Watcher = {
    begin: ({ steps }) => emit({ type: 'begin', steps: (planned = steps) }),
    explain: ({ onset }) => emit({ type: 'onset', onset }),
    async step(step, fields) {
      const file = join(folder, fieldFile(step.step));
      const saved = existsSync(file) ? { step: step.step, t: step.t, file } : undefined;
      const { displacement, damage } = step.iterations;
      emit({
        type: 'step',
        row: { ...row, displacement_iterations: displacement, damage_iterations: damage },
        saved,
      });
      const pausing = paused && step.step < planned;
      if (!saved && (pausing || glimpses.due))
        emit({ type: 'glimpse', saved: await glimpses.write(step, fields) });
      if (!pausing || !paused) return;
      emit({ type: 'paused' });
      await new Promise<void>((resolve) => (release = resolve));
    },
  };
  const onWarning = (warning: string): void => emit({ type: 'warning', warning });
  try {
    await runCase(
      source,
      { out: folder, resume, trust, threads, signal, onWarning, onStep: (last) => (row = last) },
      [],
      watcher,
    );
  } catch (error) {
    if (error !== signal.reason) throw error;
  }
};
