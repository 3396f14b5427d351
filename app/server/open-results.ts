import { existsSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Mesh } from '../../meshes/mesh.ts';
import type { Summary } from '../base/api.ts';
import { FILES } from '../formats/folder-layout.ts';
import { isLocked } from '../results/folder-lock.ts';
import { readCollection, type SavedStep } from '../results/read-collection.ts';
import { readHistory } from '../results/read-history.ts';
import { readSummary } from '../results/read-summary.ts';
import { VtuFile } from '../results/read-vtu.ts';
import type { Results, Row } from './protocol/app-state.ts';
import type { Arguments, Frame, Steps } from './protocol/messages.ts';

/** The history, with the solver's counts if the folder has them. */
export async function readRows(folder: string): Promise<Row[]> {
  const [history, solver] = await Promise.all([readHistory(folder), readHistory(folder, FILES.solver)]);
  return history.map((row, index) => ({ ...row, ...solver[index] }));
}

/** A large mesh takes the page long to receive and prepare, and it has done both for the model's. */
function meshToSend(mesh: Mesh, model: Mesh | null): Frame['mesh'] {
  const arrays = ({ points, cells }: Mesh): unknown[] => [points, cells.shapes, cells.nodes];
  return model && isDeepStrictEqual(arrays(mesh), arrays(model)) ? 'model' : mesh;
}

/** A result folder that is on show. Only its table is kept in memory; fields are read when they are asked for. */
export class OpenResults {
  private static opened = 0;
  readonly id = ++OpenResults.opened;
  onset?: Results['onset'];
  private glimpse?: SavedStep;

  static async read(folder: string): Promise<OpenResults> {
    const summary = await readSummary(folder);
    return new OpenResults(folder, summary, await readRows(folder), await readCollection(folder));
  }

  private constructor(
    readonly folder: string,
    readonly summary: Summary,
    readonly rows: Row[],
    private readonly saved: SavedStep[],
  ) {}

  /** The first steps of a run may have been read from the folder already. */
  add(row: Row, saved?: SavedStep): void {
    this.rows[row.step - 1] = row;
    if (!saved) return;
    if (saved.step > (this.saved.at(-1)?.step ?? 0)) this.saved.push(saved);
    this.showGlimpse(undefined);
  }

  /** Shows a step that is not saved for good, in place of the last such. */
  showGlimpse(glimpse: SavedStep | undefined): void {
    if (this.glimpse) rmSync(this.glimpse.file, { force: true });
    this.glimpse = glimpse;
  }

  describe(isOurRun: boolean): Results {
    const { id, folder, summary, rows } = this;
    const runsElsewhere = !isOurRun && isLocked(folder);
    const stopped = !isOurRun && !runsElsewhere && summary.status === 'interrupted';
    return {
      id,
      folder,
      name: basename(folder),
      summary,
      steps: rows.length,
      resumable: stopped && existsSync(join(folder, FILES.checkpoint)),
      onset: this.onset,
      runsElsewhere,
    };
  }

  stepsFrom(first: number): Steps {
    return { id: this.id, rows: this.rows.slice(first), frames: this.frames().map(({ step }) => step) };
  }

  /** A glimpse that has just been replaced gives way to the step after it. */
  frame({ step, arrays, knownMesh }: Arguments<'frame'>, model: Mesh | null): Frame | undefined {
    const saved = this.frames().find((each) => each.step >= step);
    if (!saved) return undefined;
    const file = new VtuFile(saved.file);
    const meshId = file.meshDigest();
    return {
      step: saved.step,
      meshId,
      mesh: meshId === knownMesh ? 'known' : meshToSend(file.mesh(), model),
      arrays: Object.fromEntries(arrays.map((name) => [name, new Float32Array(file.pointArray(name))])),
    };
  }

  private frames(): SavedStep[] {
    const { saved, glimpse } = this;
    return glimpse && glimpse.step > (saved.at(-1)?.step ?? 0) ? [...saved, glimpse] : saved;
  }
}
