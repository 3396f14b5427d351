// The file dialog's view of the disk: the names of folders and of the files that the app can open, and no more.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { InputError, withFiles } from '../base/errors.ts';
import { CASE_EXTENSIONS } from '../case/case-source.ts';
import { extensionOf, MESH_EXTENSIONS } from '../formats/meshes/formats.ts';
import { isResultFolder } from '../results/read-summary.ts';
import { isSweepFolder } from '../workflows/sweep/records/folder.ts';
import type { FileKind, Listing, Purpose } from './protocol/messages.ts';

const MAX_ENTRIES = 2000;

const WANTED: Record<Purpose, FileKind[]> = {
  any: ['case', 'mesh', 'results', 'sweep'],
  mesh: ['mesh'],
  results: ['results', 'sweep'],
  save: ['case'],
};

export function kindOf(path: string): FileKind | undefined {
  try {
    if (statSync(path).isDirectory())
      return isResultFolder(path) ? 'results' : isSweepFolder(path) ? 'sweep' : 'folder';
  } catch {
    return undefined; // a broken link, or a place that the user may not enter
  }
  if (CASE_EXTENSIONS.includes(extensionOf(path))) return 'case';
  return MESH_EXTENSIONS.includes(extensionOf(path)) ? 'mesh' : undefined;
}

/** A path as a user types or pastes it. */
export function typedPath(base: string, typed: string): string {
  const bare = typed.trim().replace(/^"(.*)"$/, '$1');
  return resolve(base, bare.replace(/^~(?=$|[\\/])/, homedir()));
}

function placesFrom(workingFolder: string): Listing['places'] {
  const usual = [
    { name: 'Home', path: homedir() },
    ...['Desktop', 'Documents', 'Downloads'].map((name) => ({ name, path: join(homedir(), name) })),
  ];
  return [
    { name: 'Working folder', path: workingFolder },
    ...usual.filter(({ path }) => path !== workingFolder && existsSync(path)),
  ];
}

export function browse(path: string, purpose: Purpose, workingFolder: string): Listing {
  if (!existsSync(path)) throw new InputError(`${path} does not exist. Check the path.`);
  const kind = kindOf(path);
  const isChosen = !statSync(path).isDirectory() || (kind !== undefined && WANTED[purpose].includes(kind));
  const folder = isChosen ? dirname(path) : path;
  const entries = withFiles(`list ${folder}`, () => readdirSync(folder))
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) => {
      const kind = kindOf(join(folder, name));
      const isFolder = kind === 'folder' || kind === 'results' || kind === 'sweep';
      const wanted = kind !== undefined && WANTED[purpose].includes(kind);
      return wanted || isFolder
        ? [{ name, path: join(folder, name), kind: wanted ? kind : ('folder' as const) }]
        : [];
    })
    .sort(
      (a, b) =>
        Number(b.kind === 'folder') - Number(a.kind === 'folder') ||
        a.name.localeCompare(b.name, 'en', { numeric: true }),
    );
  return {
    folder,
    parent: dirname(folder) === folder ? undefined : dirname(folder),
    separator: sep,
    entries: entries.slice(0, MAX_ENTRIES),
    places: placesFrom(workingFolder),
    chosen: isChosen ? path : undefined,
  };
}
