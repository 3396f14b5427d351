import { boundingBox } from '../../../meshes/geometry.ts';
import type { Warn } from '../../../meshes/warn.ts';
import type { Summary } from '../../base/api.ts';
import { FILES, probeFile, probeNames } from '../../formats/folder-layout.ts';
import type { Row } from '../../results/force-columns.ts';
import type { XY } from '../../results/load-curve.ts';
import { PlanView } from '../../results/plan-view.ts';
import { readHistory } from '../../results/read-history.ts';
import { readMiddle, traceMiddle } from '../../results/stored-crack.ts';
import { readDamage, readStoredRun, unlessDamaged, type StoredRun } from '../../results/stored-run.ts';
import { drawRun, type RunPictures } from './run-pictures.ts';

/** A flat body this much wider than it is high gets the whole width of the page. */
const SLENDER = 2.2;

export interface RunReport extends StoredRun {
  summary: Summary;
  pictures: RunPictures;
  plan: PlanView;
  /** Absent if the folder does not tell. */
  crack?: XY[][];
  isSlender: boolean;
  /** The rows of intensity.csv, and of each probe's line. */
  intensity: Row[];
  lines: [name: string, rows: Row[]][];
}

export async function gatherRun(folder: string, warn: Warn): Promise<RunReport> {
  const run = await readStoredRun(folder, warn);
  const step = run.saved.at(-1);
  const last = step && (await unlessDamaged(() => readDamage(step), warn));
  const middle = last ? traceMiddle(last, run) : await unlessDamaged(() => readMiddle(folder), warn);
  const plan = new PlanView(last?.mesh, middle?.surface);
  const box = last?.mesh.dimension === 2 ? boundingBox(last.mesh.points) : undefined;
  const table = async (file: string): Promise<Row[]> =>
    (await unlessDamaged(() => readHistory(folder, file), warn)) ?? [];
  return {
    ...run,
    intensity: await table(FILES.intensity),
    lines: await Promise.all(
      probeNames(folder).map(async (name): Promise<[string, Row[]]> => [name, await table(probeFile(name))]),
    ),
    pictures: await drawRun(run, last, warn),
    plan,
    crack: middle && plan.crack(middle),
    isSlender: box !== undefined && box.size > SLENDER * (box.to[1] - box.from[1]),
  };
}
