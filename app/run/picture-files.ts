import type { Step } from '../../fem/stepping/simulation.ts';
import { FILES, writeResult } from '../formats/folder-layout.ts';
import type { ForcePoint, Row } from '../results/force-columns.ts';
import type { Study } from './study.ts';

interface Ending {
  last: Step;
  rows: Row[];
  peak?: ForcePoint;
}

async function draw(study: Study, { last, rows, peak }: Ending): Promise<[Buffer, Buffer | undefined]> {
  const { damagePicture } = await import('../pictures/damage-picture.ts');
  const { forcePicture } = await import('../pictures/force-picture.ts');
  const materialGroups = study.loaded.values.materials.flatMap(({ group }) => group ?? []);
  return Promise.all([
    damagePicture(study.simulation.fields, last, study.facts(), materialGroups),
    peak && (rows.length > 1 || !study.facts().stressAnalysis)
      ? forcePicture(rows, peak, study.facts())
      : undefined,
  ]);
}

/** The drawing library is native code. Where it cannot load, the numbers must still be delivered. */
export async function writePictures(folder: string, study: Study, ending: Ending): Promise<void> {
  const [damage, force] = await draw(study, ending).catch((error: unknown) => {
    study.warnings.add(`the pictures could not be made: ${String(error)}`, 'harmless');
    return [];
  });
  if (damage)
    writeResult(folder, study.facts().stressAnalysis ? FILES.stressPicture : FILES.damagePicture, damage);
  if (force) writeResult(folder, FILES.forcePicture, force);
}
