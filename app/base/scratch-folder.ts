import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeWhenFree } from './busy-files.ts';
import { withFiles } from './errors.ts';

/** Lends `work` an empty folder, and removes it afterwards. */
export async function withScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = withFiles(`make a working folder in ${tmpdir()}`, () =>
    mkdtempSync(join(tmpdir(), 'crackfield-')),
  );
  try {
    return await work(folder);
  } finally {
    removeWhenFree(folder);
  }
}
