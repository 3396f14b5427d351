// Brings a sweep's folder to the state where its runs can start. Nothing in it changes until all have passed.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { removeWhenFree, renameWhenFree } from '../../base/busy-files.ts';
import { InputError } from '../../base/errors.ts';
import { makeFolder } from '../../base/make-folder.ts';
import { RELEASE } from '../../base/release.ts';
import { FILES, writingTo } from '../../formats/folder-layout.ts';
import { addedRuns, fingerprint } from './changes.ts';
import { checkRuns, gatherWarnings, type CheckedRun } from './check-runs.ts';
import type { Design } from './design.ts';
import { isSweepFolder, readPlan, RUN_NAME, SWEEP_FILES } from './records/folder.ts';
import { writeStored } from './records/stored.ts';
import type { SweepOptions, SweepPlan } from './records/types.ts';
import type { WorkerPool } from './worker-pool.ts';

function assertFolderIsFree(folder: string, overwrite?: boolean): void {
  if (isSweepFolder(folder)) {
    if (overwrite) return;
    throw new InputError(
      `${folder} already holds a sweep. Finish it with --resume, replace it with --overwrite, or choose another folder with --out.`,
    );
  }
  const inTheWay = writingTo(folder, () => readdirSync(folder)).find(
    (name) => RUN_NAME.test(name) || name === SWEEP_FILES.table || name === FILES.summary,
  );
  if (inTheWay === undefined) return;
  throw new InputError(
    `${folder} holds ${inTheWay}, which no sweep has made. Choose another folder with --out.`,
  );
}

/** The plan goes last, so that a folder that is half cleared is still known for a sweep's. */
function removeSweep(folder: string): void {
  const { table, slurm, inputs, plan } = SWEEP_FILES;
  const runs = readdirSync(folder).filter((name) => RUN_NAME.test(name));
  for (const name of [table, ...runs, slurm, inputs, plan]) removeWhenFree(join(folder, name));
}

function emptyPlan({ base, paths }: Design): SweepPlan {
  const { title, text, settings } = base;
  return {
    version: 1,
    crackfield: RELEASE,
    title,
    case: { text, settings },
    meshFiles: {},
    paths,
    runs: [],
    warnings: [],
  };
}

function extend(plan: SweepPlan, { base }: Design, added: CheckedRun[]): SweepPlan {
  const meshes = [...new Set(added.flatMap(({ meshPath }) => meshPath ?? []))]
    .map((path) => relative(dirname(base.path), path))
    .map((file) => [file, fingerprint(base, file)] as const);
  return {
    ...plan,
    meshFiles: { ...plan.meshFiles, ...Object.fromEntries(meshes) },
    runs: [
      ...plan.runs,
      ...added.map(({ name, values, label, memory }) => ({ name, values, label, memory })),
    ],
    warnings: [...plan.warnings, ...gatherWarnings(added)],
  };
}

/** Once a sweep is strict, so are all its later runs, wherever they start. */
export function madeStrict(folder: string, plan: SweepPlan): SweepPlan {
  const strict = { ...plan, strict: true };
  if (!plan.strict) writeStored(join(folder, SWEEP_FILES.plan), strict);
  return strict;
}

/** The plan of a new sweep, or that of the folder's sweep with any runs that the design adds. */
export async function planSweep(
  folder: string,
  design: Design,
  pool: WorkerPool,
  options: SweepOptions,
): Promise<SweepPlan> {
  const stored = options.resume && isSweepFolder(folder) ? readPlan(folder) : undefined;
  if (!stored) assertFolderIsFree(folder, options.overwrite);
  const added = stored ? addedRuns(folder, stored, design) : design.runs;
  if (stored && added.length === 0) return stored;

  const earlier = stored ?? emptyPlan(design);
  const first = earlier.runs.length + 1;
  const width = Math.max(3, String(earlier.runs.length + added.length).length);
  const named = added.map((run, at) => ({ ...run, name: `run-${String(first + at).padStart(width, '0')}` }));
  const inputs = join(folder, SWEEP_FILES.inputs);
  const staging = `${inputs}.partial`;
  try {
    writingTo(folder, () => {
      removeWhenFree(staging);
      makeFolder(staging);
    });
    const plan = extend(
      earlier,
      design,
      await checkRuns(named, design.base, staging, pool, {
        ...options,
        strict: options.strict ?? earlier.strict,
      }),
    );
    writingTo(folder, () => {
      if (!stored && isSweepFolder(folder)) removeSweep(folder);
      makeFolder(inputs);
      for (const name of readdirSync(staging)) renameWhenFree(join(staging, name), join(inputs, name));
    });
    writeStored(join(folder, SWEEP_FILES.plan), plan);
    return plan;
  } finally {
    if (existsSync(staging)) removeWhenFree(staging);
  }
}
