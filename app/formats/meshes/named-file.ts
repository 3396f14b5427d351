import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { spelling } from '../../base/suggest.ts';
import { isFolder, readLimited } from '../../base/text-file.ts';

const MAX_MEGABYTES = 2000;

export const readMeshBytes = (path: string): Buffer => readLimited(path, 'mesh file', MAX_MEGABYTES);

/** Where a name in a file leads. It may have been written on Windows. */
export function pathFrom(file: string, name: string): string {
  const portable = name.replaceAll('\\', '/');
  return isAbsolute(portable) ? portable : join(dirname(file), portable);
}

/** The file at this path, or else the one that differs only in letter case, as Windows would find. */
export function existingFile(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = dirname(path);
  if (!isFolder(folder)) return undefined;
  const name = spelling(basename(path), readdirSync(folder));
  return name && join(folder, name);
}
