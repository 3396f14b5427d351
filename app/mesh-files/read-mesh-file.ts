import { existsSync } from 'node:fs';
import type { DeckFile } from '../../meshes/abaqus/data-line.ts';
import { isBinaryGmsh } from '../../meshes/gmsh/binary-scanner.ts';
import { readGmsh } from '../../meshes/gmsh/read-gmsh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { MeshError, type Mesh } from '../../meshes/mesh.ts';
import { MeshFileError } from '../../meshes/reading/file-error.ts';
import { toUtf8 } from '../case/text-file.ts';
import { InputError } from '../errors.ts';
import { extensionOf, isGeometry } from './formats.ts';
import { existingFile, pathFrom, readMeshBytes } from './named-file.ts';
import type { MeshFileOptions } from './options.ts';

interface MeshFile {
  readonly mesh: Mesh;
  /** The file itself, if it is a .msh that holds the whole mesh. */
  readonly bytes?: Buffer;
}

/** The files NAME_1.msh, NAME_2.msh and so on, if this is one of them. */
function partitionFiles(path: string): string[] {
  const [, stem, extension] = /^(.*)_\d+(\.msh)$/i.exec(path) ?? [];
  const files: string[] = [];
  while (stem && existsSync(`${stem}_${files.length + 1}${extension}`))
    files.push(`${stem}_${files.length + 1}${extension}`);
  return files;
}

function readMsh(path: string, bytes: Buffer, content: Buffer, warn: Warn): MeshFile {
  let whole = true;
  const otherParts = (): Buffer[] => {
    const others = partitionFiles(path).filter((file) => file !== path);
    whole = others.length === 0;
    if (!whole) warn(`this is one partition of a mesh, so ${others.length + 1} files were read`);
    return others.map(readMeshBytes);
  };
  const mesh = readGmsh(content, { warn, otherParts });
  return whole ? { mesh, bytes } : { mesh };
}

async function readDeck(main: DeckFile, warn: Warn): Promise<Mesh> {
  const { readAbaqus } = await import('../../meshes/abaqus/read-abaqus.ts');
  const opened = new Map<string, DeckFile>();
  // Abaqus looks in the folder of the job. A deck from another machine may name a folder that is not here.
  const open = async (name: string, from: DeckFile): Promise<DeckFile | undefined> => {
    const places = [
      pathFrom(main.path, name),
      pathFrom(from.path, name),
      pathFrom(from.path, name.replace(/^.*[\\/]/, '')),
    ];
    const path = places.map(existingFile).find((found) => found !== undefined);
    if (path === undefined) return undefined;
    if (!opened.has(path)) opened.set(path, { path, bytes: await toUtf8(path, readMeshBytes(path)) });
    return opened.get(path);
  };
  return readAbaqus(main, open, warn);
}

async function read(path: string, options: MeshFileOptions): Promise<MeshFile> {
  if (isGeometry(path))
    return { mesh: await (await import('./mesh-geometry.ts')).meshGeometry(path, options) };
  const bytes = readMeshBytes(path);
  const content = isBinaryGmsh(bytes) ? bytes : await toUtf8(path, bytes);
  const isDeck = extensionOf(path) === '.inp' || /^\s*\*/.test(content.toString('latin1', 0, 1000));
  if (isDeck) return { mesh: await readDeck({ path, bytes: content }, options.warn) };
  return readMsh(path, bytes, content, options.warn);
}

/** Reads a mesh, or has Gmsh make one. Errors and warnings name the file. */
export async function openMeshFile(path: string, options: MeshFileOptions): Promise<MeshFile> {
  try {
    return await read(path, {
      ...options,
      warn: (warning, weight) =>
        options.warn(warning.includes(path) ? warning : `${path}: ${warning}`, weight),
    });
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    const place = (error instanceof MeshFileError ? error.file : path) + (error.line ? `:${error.line}` : '');
    throw new InputError(`${place}: ${error.message}${/[;?]$/.test(error.message) ? '' : '.'}`);
  }
}

export async function readMeshFile(path: string, options: MeshFileOptions): Promise<Mesh> {
  return (await openMeshFile(path, options)).mesh;
}
