import { join } from 'node:path';
import type { Step } from '../../fem/stepping/simulation.ts';
import type { Study } from '../study.ts';
import { FILES, writingTo } from './folder-layout.ts';
import type { ForceCurves } from './force-curve.ts';
import { writeWhole } from './whole-files.ts';

async function draw(study: Study, last: Step, curves: ForceCurves): Promise<[Buffer, Buffer | undefined]> {
  const { damagePicture } = await import('./pictures/damage-picture.ts');
  const { forcePicture } = await import('./pictures/force-picture.ts');
  const materialGroups = study.loaded.values.materials.flatMap(({ group }) => group ?? []);
  const curve = curves.main();
  return Promise.all([
    damagePicture(study.simulation.fields, last, study.facts(), materialGroups),
    curve && forcePicture(curve.points, curve.peak, study.facts()),
  ]);
}

/** The drawing library is native code. Where it cannot load, the numbers must still be delivered. */
export async function writePictures(
  folder: string,
  study: Study,
  last: Step,
  curves: ForceCurves,
): Promise<void> {
  const [damage, force] = await draw(study, last, curves).catch((error: unknown) => {
    study.warn(`the pictures could not be made: ${String(error)}`);
    return [];
  });
  writingTo(folder, () => {
    if (damage) writeWhole(join(folder, FILES.damagePicture), damage);
    if (force) writeWhole(join(folder, FILES.forcePicture), force);
  });
}
