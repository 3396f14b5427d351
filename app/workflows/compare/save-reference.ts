// A light copy of a run, to keep in version control.
import { copyFileSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Warn } from '../../../meshes/warn.ts';
import { InputError, withFiles } from '../../base/errors.ts';
import { makeFolder } from '../../base/make-folder.ts';
import { writeWhole } from '../../base/whole-files.ts';
import { FILES } from '../../formats/folder-layout.ts';
import { isInside } from '../../formats/output-files.ts';
import { writeCrack } from '../../results/crack-file.ts';
import { BROKEN_NODES, brokenNodes } from '../../results/stored-crack.ts';
import { readLastDamage, readStoredRun } from '../../results/stored-run.ts';

const RECORDS = [FILES.summary, FILES.history, FILES.case];
const CRACKS = [FILES.crackLines, FILES.crackSurface, BROKEN_NODES];

function assertReplaceable(run: string, folder: string, overwrite: boolean): void {
  if (!existsSync(folder)) return;
  const found = readdirSync(folder);
  if (isInside(run, folder) || found.includes(FILES.collection))
    throw new InputError(`${folder} holds a whole run. Save the reference to another folder.`);
  const taken = found.find((name) => [...RECORDS, ...CRACKS].includes(name));
  if (taken && !found.includes(FILES.summary))
    throw new InputError(`${folder} holds ${taken}, and is not a saved reference. Choose another folder.`);
  if (taken && !overwrite)
    throw new InputError(
      `${folder} already holds a reference. Choose another folder, or replace it with --overwrite.`,
    );
}

export async function saveReference(
  source: string,
  folder: string,
  overwrite: boolean,
  warn: Warn,
): Promise<void> {
  const run = await readStoredRun(source, warn);
  if (run.summary.status !== 'completed')
    throw new InputError(
      `${source} cannot be a reference: its status is ${run.summary.status}. Finish the run first.`,
    );
  const field = readLastDamage(run);
  withFiles(`save the reference to ${folder}`, () => {
    assertReplaceable(source, folder, overwrite);
    makeFolder(folder);
    for (const name of [...RECORDS, ...CRACKS]) {
      rmSync(join(folder, name), { force: true });
      if (existsSync(join(source, name))) copyFileSync(join(source, name), join(folder, name));
    }
    const nodes = field ? brokenNodes(field) : [];
    const rows = nodes.map((node) => `${node.map((value) => Number(value.toPrecision(9))).join()}\n`);
    if (rows.length > 0) writeWhole(join(folder, BROKEN_NODES), 'x,y,z\n', rows.join(''));
  });
  if (field) await writeCrack(folder, field, run.loaded?.values.model.length ?? 0);
}
