import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { Summary } from '../base/api.ts';
import { InputError } from '../base/errors.ts';
import { isFolder, readText } from '../base/text-file.ts';
import { FILES } from '../formats/folder-layout.ts';

const MAX_MEGABYTES = 10;
export const RUN_AGAIN = 'Restore the file, or run the case again';

const perSystem = (value: z.ZodType): z.ZodType => z.object({ displacement: value, damage: value });

/** What readers rely on. Later releases may add keys. */
const required = (): z.ZodType =>
  z.object({
    status: z.enum(['completed', 'failed', 'interrupted']),
    steps: z.number(),
    title: z.string(),
    kinematics: z.string(),
    thickness: z.number(),
    units: z.object({ length: z.string().optional(), force: z.string().optional() }),
    nodes: z.number(),
    cells: z.number(),
    methods: perSystem(z.object({ method: z.string() })),
    iterations: perSystem(z.number()),
    seconds: z.number(),
    peakForce: z.number(),
    warnings: z.array(z.string()),
  });

export function isResultFolder(folder: string): boolean {
  return existsSync(join(folder, FILES.summary));
}

export function assertResultFolder(folder: string): void {
  if (isResultFolder(folder)) return;
  const notFolder = existsSync(folder) ? 'it is a file' : 'it does not exist';
  const cause = isFolder(folder) ? `it has no ${FILES.summary}` : notFolder;
  throw new InputError(`${folder} is not a result folder: ${cause}. Name the folder that a run wrote.`);
}

function parse(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError(`${path}: this is not valid JSON. ${RUN_AGAIN}.`);
  }
}

export async function readSummary(folder: string): Promise<Summary> {
  const path = join(folder, FILES.summary);
  assertResultFolder(folder);
  const summary = parse(path, await readText(path, 'summary', MAX_MEGABYTES));
  const version = (summary as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1)
    throw new InputError(`${path}: this release reads version 1, not ${version}. Update crackfield.`);
  const fault = required().safeParse(summary, { jitless: true }).error?.issues[0];
  if (fault)
    throw new InputError(
      `${path}: ${fault.path.join('.') || 'the summary'} is missing or wrong. ${RUN_AGAIN}.`,
    );
  return summary as Summary;
}
