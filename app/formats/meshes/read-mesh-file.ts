import { existsSync } from 'node:fs';
import type { DeckFile } from '../../../meshes/abaqus/data-line.ts';
import { isBinaryGmsh } from '../../../meshes/gmsh/binary-scanner.ts';
import { readGmsh } from '../../../meshes/gmsh/read-gmsh.ts';
import { MeshError, scaledMesh, type Mesh, type Point } from '../../../meshes/mesh.ts';
import { MeshFileError } from '../../../meshes/reading/file-error.ts';
import type { Warn } from '../../../meshes/warn.ts';
import { InputError } from '../../base/errors.ts';
import { toUtf8 } from '../../base/text-file.ts';
import { warnOfCoarseCurves } from './coarse-curves.ts';
import { extensionOf, isGeometry } from './formats.ts';
import { existingFile, pathFrom, readMeshBytes } from './named-file.ts';
import type { MeshFileOptions } from './options.ts';
import { warnOfElements } from './richer-elements.ts';
import { scaledStatements, storedStatements, type Statements } from './statements.ts';

interface MeshFile {
  readonly mesh: Mesh;
  readonly statements: Statements;
  /** The file itself, if it is a .msh that holds the whole mesh. */
  readonly bytes?: Buffer;
}

type Unscaled = MeshFile & { readonly scale: number };

/** The files NAME_1.msh, NAME_2.msh and so on, if this is one of them. */
function partitionFiles(path: string): string[] {
  const [, stem, extension] = /^(.*)_\d+(\.msh)$/i.exec(path) ?? [];
  const files: string[] = [];
  while (stem && existsSync(`${stem}_${files.length + 1}${extension}`))
    files.push(`${stem}_${files.length + 1}${extension}`);
  return files;
}

function parseMsh(content: Buffer, options: Parameters<typeof readGmsh>[1]): MeshFile {
  let higherOrder: string[] = [];
  const mesh = readGmsh(content, { ...options, onHigherOrder: (types) => (higherOrder = types) });
  return { mesh, statements: higherOrder.length > 0 ? { higherOrder } : {} };
}

function readMsh(path: string, bytes: Buffer, content: Buffer, warn: Warn): MeshFile {
  let whole = true;
  const otherParts = (): Buffer[] => {
    const others = partitionFiles(path).filter((file) => file !== path);
    whole = others.length === 0;
    if (!whole) warn(`this is one partition of a mesh, so ${others.length + 1} files were read`, 'harmless');
    return others.map(readMeshBytes);
  };
  const { mesh, statements } = parseMsh(content, { warn, otherParts });
  const stored = storedStatements(content);
  for (const doubt of stored?.doubts ?? []) warn(doubt);
  return { mesh, statements: stored ?? statements, bytes: whole ? bytes : undefined };
}

async function readDeck(main: DeckFile, warn: Warn): Promise<MeshFile> {
  const { readAbaqus } = await import('../../../meshes/abaqus/read-abaqus.ts');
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
  let statements: Statements = {};
  const mesh = await readAbaqus(main, open, warn, (found) => (statements = found));
  return { mesh, statements };
}

async function readGeometry(path: string, options: MeshFileOptions): Promise<Unscaled> {
  const [{ meshGeometry }, { cadUnitOf }] = await Promise.all([
    import('./mesh-geometry.ts'),
    import('./cad-unit.ts'),
  ]);
  const cad = await cadUnitOf(path, options.trust ?? false);
  const scale = options.scale?.(cad) ?? 1;
  // The rounding gives Gmsh the same size, and so the same cells, in any unit.
  const size = options.size && scale !== 1 ? Number((options.size / scale).toPrecision(12)) : options.size;
  let curves: Point[][] = [];
  const { mesh, statements } = parseMsh(await meshGeometry(path, { ...options, size }), {
    warn: options.warn,
    nameEntities: true,
    onCurves: (found) => (curves = found),
  });
  if (extensionOf(path) === '.geo') warnOfCoarseCurves(mesh, curves, scale, options.warn);
  return { mesh, scale, statements: { ...statements, cad } };
}

async function read(path: string, options: MeshFileOptions): Promise<Unscaled> {
  if (isGeometry(path)) return readGeometry(path, options);
  const bytes = readMeshBytes(path);
  const content = isBinaryGmsh(bytes) ? bytes : await toUtf8(path, bytes);
  const isDeck = extensionOf(path) === '.inp' || /^\s*\*/.test(content.toString('latin1', 0, 1000));
  const file = isDeck
    ? await readDeck({ path, bytes: content }, options.warn)
    : readMsh(path, bytes, content, options.warn);
  return { ...file, scale: options.scale?.(file.statements.cad) ?? 1 };
}

function scaled({ scale, ...file }: Unscaled): MeshFile {
  if (scale === 1) return file;
  return { mesh: scaledMesh(file.mesh, scale), statements: scaledStatements(file.statements, scale) };
}

export const naming =
  (path: string, warn: Warn): Warn =>
  (warning, weight) =>
    warn(warning.includes(path) ? warning : `${path}: ${warning}`, weight);

/** Reads a mesh, or has Gmsh make one. Errors and warnings name the file. */
export async function openMeshFile(path: string, options: MeshFileOptions): Promise<MeshFile> {
  const doubts = new Set<string>();
  const warn: Warn = (warning, weight) => {
    if (doubts.has(warning)) return;
    if (weight !== 'harmless') doubts.add(warning);
    naming(path, options.warn)(warning, weight);
  };
  try {
    const file = scaled(await read(path, { ...options, warn }));
    return { ...file, statements: { ...file.statements, doubts: [...doubts] } };
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    const place = (error instanceof MeshFileError ? error.file : path) + (error.line ? `:${error.line}` : '');
    throw new InputError(`${place}: ${error.message}${/[;?]$/.test(error.message) ? '' : '.'}`);
  }
}

/** For a file on its own, with no case. */
export async function readMeshFile(path: string, options: MeshFileOptions): Promise<Mesh> {
  const { mesh, statements } = await openMeshFile(path, options);
  warnOfElements(mesh, statements, {}, naming(path, options.warn));
  return mesh;
}
