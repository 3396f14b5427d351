// Finds a way to start Gmsh that needs no shell, since its arguments hold the user's text.
import { accessSync, constants, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { MeshError } from '../../../meshes/mesh.ts';

/** An app that the Finder starts has only the system's folders on its PATH. */
const MAC_FOLDERS = [
  '/opt/homebrew/bin',
  '/usr/local/bin',
  '/opt/local/bin',
  '/Applications/Gmsh.app/Contents/MacOS',
];
const BATCH_FILE = /\.(bat|cmd)$/i;

type System = Pick<NodeJS.Process, 'env' | 'platform'>;

function isFile(path: string, mode: number = constants.X_OK): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function searchFolders({ env, platform }: System): string[] {
  const path = env.PATH ?? '';
  const folders = platform === 'win32' ? path.replaceAll('"', '').split(';') : path.split(':');
  return [...folders.filter(Boolean), ...(platform === 'darwin' ? MAC_FOLDERS : [])];
}

const pathsOf = (folders: string[], names: string[]): string[] =>
  folders.flatMap((folder) => names.map((name) => resolve(folder, name)));

/** pip's gmsh.bat only has Python run the script `gmsh` beside it. Python is there too, or one folder up. */
function withoutBatchFile(batchFile: string, system: System): string[] | undefined {
  const folder = dirname(batchFile);
  const script = join(folder, 'gmsh');
  const pythons = pathsOf([folder, dirname(folder), ...searchFolders(system)], ['python.exe']);
  const python = pythons.find((path) => isFile(path));
  return python && isFile(script, constants.R_OK) ? [python, script] : undefined;
}

/** The program and its first arguments. If none is found, it is the name that was looked for. */
export function findGmsh(system: System = process): string[] {
  const name = system.env.CRACKFIELD_GMSH || 'gmsh';
  const isPath = basename(name) !== name;
  const needsEnding = system.platform === 'win32' && !/\.(exe|com|bat|cmd)$/i.test(name);
  const names = needsEnding ? ['.exe', '.com', '.bat', '.cmd'].map((ending) => name + ending) : [name];
  const found = pathsOf(isPath ? ['.'] : searchFolders(system), names).filter((path) => isFile(path));
  if (found.length === 0) return [name];
  for (const path of found) {
    const command = BATCH_FILE.test(path) ? withoutBatchFile(path, system) : [path];
    if (command) return command;
  }
  throw new MeshError(
    `this file is meshed by Gmsh, and ${found[0]} is a batch file that only a shell could run. Name gmsh.exe in CRACKFIELD_GMSH`,
  );
}
