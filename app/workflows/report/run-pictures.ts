// The pictures of a run, as data addresses.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { least, max, range } from 'd3-array';
import type { Warn } from '../../../meshes/warn.ts';
import { readLimited } from '../../base/text-file.ts';
import { FILES } from '../../formats/folder-layout.ts';
import type { SavedStep } from '../../results/read-collection.ts';
import { VtuFile } from '../../results/read-vtu.ts';
import { readDamage, unlessDamaged, type DamageField, type StoredRun } from '../../results/stored-run.ts';

const [LARGE, LARGE_SOLID, SMALL, SMALL_SOLID] = [1200, 640, 480, 300];
const FRAMES = 4;
const MAX_MEGABYTES = 20;

export interface RunPictures {
  /** The body alone, at the last step. */
  damage?: string;
  /** In a stress analysis that picture is of the von Mises stress, from 0 to this. */
  fullScale?: number;
  /** The run's own damage.png, with its captions, if its fields are gone. */
  captioned?: string;
  frames: (SavedStep & { picture: string })[];
  mesh?: string;
}

const dataAddress = (png: Buffer): string => `data:image/png;base64,${png.toString('base64')}`;

/** The first step, the peak, half of the growth after it and the last, or else evenly spaced ones. */
function chooseFrames({ saved, rows, summary }: StoredRun): SavedStep[] {
  if (saved.length < 2 || summary?.stressAnalysis) return [];
  const size = ({ step }: SavedStep): number => rows[step - 1]?.crack_size;
  const [first, last] = [saved[0], saved.at(-1)!];
  const peak = saved.findLast(({ step }) => step <= (summary?.peakAt?.step ?? 0)) ?? first;
  const later = saved.filter(({ step }) => step > peak.step && step < last.step);
  const halfway = least(later, (each) => Math.abs(size(each) - (size(peak) + size(last)) / 2)) ?? last;
  const even = range(FRAMES).map((index) => saved[Math.round((index * (saved.length - 1)) / (FRAMES - 1))]);
  const chosen = [...new Set([first, last, peak, halfway, ...even.toReversed()])];
  return chosen.slice(0, FRAMES).sort((a, b) => a.step - b.step);
}

/** Only a mesh in the folder is read: a report starts no mesher. */
async function drawMesh({ loaded }: StoredRun): Promise<string | undefined> {
  if (!loaded) return undefined;
  const { file, adapt } = loaded.values.mesh;
  if (file !== undefined && !(file === FILES.mesh && existsSync(join(loaded.path, '..', file))))
    return undefined;
  const { findMesh } = await import('../mesh/find-mesh.ts');
  const { meshPicture } = await import('../../pictures/mesh-picture.ts');
  const { mesh } = await findMesh(loaded.path, [], { warn: () => undefined });
  return dataAddress(await meshPicture(mesh, adapt ? 'Initial mesh and groups' : 'Mesh and groups'));
}

export async function drawRun(
  run: StoredRun,
  last: DamageField | undefined,
  warn: Warn,
): Promise<RunPictures> {
  const own = join(run.folder, run.summary?.stressAnalysis ? FILES.stressPicture : FILES.damagePicture);
  const captioned = (): string | undefined =>
    existsSync(own) ? dataAddress(readLimited(own, 'picture', MAX_MEGABYTES)) : undefined;
  // The drawing library is native code. Where it cannot load, the rest of the report must still be written.
  const drawing = await import('../../pictures/damage-picture.ts').catch((error: unknown) =>
    warn(`the pictures could not be made: ${String(error)}`),
  );
  if (!drawing) return { captioned: captioned(), frames: [] };
  const draw = async (field: DamageField, flat: number, solid: number): Promise<string> =>
    dataAddress(await drawing.bareDamagePicture(field, field.mesh.dimension === 2 ? flat : solid));
  const frames = [];
  for (const step of chooseFrames(run)) {
    const picture = await unlessDamaged(() => draw(readDamage(step), SMALL, SMALL_SOLID), warn);
    if (picture) frames.push({ ...step, picture });
  }
  const stress =
    last && run.summary?.stressAnalysis && new VtuFile(run.saved.at(-1)!.file).pointArray('von_mises_stress');
  const fullScale = stress && max(stress);
  const field = stress ? { mesh: last.mesh, damage: stress, fullScale } : last;
  return {
    fullScale,
    ...(field ? { damage: await draw(field, LARGE, LARGE_SOLID) } : { captioned: captioned() }),
    frames,
    mesh: await unlessDamaged(() => drawMesh(run), warn),
  };
}
