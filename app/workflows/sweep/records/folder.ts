// A sweep's folder: the plan, the table, each run's input as it was checked, and a result folder for each run.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../../base/errors.ts';
import { SWEEP_PLAN } from '../../../formats/folder-layout.ts';
import { readRun } from './run-record.ts';
import { readStored } from './stored.ts';
import type { Sweep, SweepPlan } from './types.ts';

export const SWEEP_FILES = {
  plan: SWEEP_PLAN,
  table: 'sweep.csv',
  inputs: 'sweep-inputs',
  slurm: 'sweep-slurm',
};
export const RUN_NAME = /^run-\d+$/;

export function inputFile(inputs: string, runName: string): string {
  return join(inputs, `${runName}.yaml`);
}

export function isSweepFolder(folder: string): boolean {
  return existsSync(join(folder, SWEEP_FILES.plan));
}

/** As a shell takes it, for a command that the user can copy. */
export function quotedFolder(folder: string): string {
  if (/^[\w./-]+$/.test(folder)) return folder;
  return process.platform === 'win32' ? `"${folder}"` : `'${folder.replaceAll("'", "'\\''")}'`;
}

/** A command for the user to paste into a shell. */
export function commandFor(folder: string, flag: '--resume' | '--collect'): string {
  return `crackfield sweep ${quotedFolder(folder)} ${flag}`;
}

function planSchema(): z.ZodType<SweepPlan> {
  const run = z.object({
    name: z.string().regex(RUN_NAME),
    values: z.record(z.string(), z.unknown()),
    label: z.string().optional(),
    memory: z.number(),
  });
  return z.object({
    version: z.literal(1),
    crackfield: z.string(),
    title: z.string(),
    case: z.object({ text: z.string(), settings: z.array(z.tuple([z.string(), z.unknown()])) }),
    meshFiles: z.record(z.string(), z.string()),
    paths: z.array(z.string()),
    runs: z.array(run).min(1),
    strict: z.boolean().optional(),
    warnings: z.array(z.string()),
  });
}

export function readPlan(folder: string): SweepPlan {
  const path = join(folder, SWEEP_FILES.plan);
  if (!isSweepFolder(folder))
    throw new InputError(`${folder} holds no sweep: it has no ${SWEEP_FILES.plan}. Check the path.`);
  const { data } = planSchema().safeParse(readStored(path), { jitless: true });
  if (data) return data;
  throw new InputError(`${path} is damaged. Restore it, or start the sweep again in another folder.`);
}

/** The sweep as its folder has it now, whether it is finished, under way or was killed. */
export function readSweep(folder: string, plan: SweepPlan = readPlan(folder)): Sweep {
  return { ...plan, folder, runs: plan.runs.map((run) => readRun(folder, run)) };
}
