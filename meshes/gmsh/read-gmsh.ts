import { MeshError, type Mesh, type Point } from '../mesh.ts';
import { highestDimension, meshFromImport, type ImportedMesh } from '../reading/imported.ts';
import type { Warn } from '../warn.ts';
import { BinaryScanner, isBinaryGmsh } from './binary-scanner.ts';
import type { Sections } from './common-sections.ts';
import { GmshContents } from './contents.ts';
import { Scanner } from './scanner.ts';
import { version2Sections } from './version-2.ts';
import { version4Sections } from './version-4.ts';

const CONVERT = 'Convert it with: gmsh OLD.msh -save -format msh41 -o NEW.msh';

interface GmshOptions {
  readonly warn?: Warn;
  /** Without physical groups, each entity of the cells or of their facets becomes a group, such as `surface-3`. */
  readonly nameEntities?: boolean;
  /** Asked for the other files, if this one holds only one partition of a mesh. */
  readonly otherParts?: () => Buffer[];
  /** Told of the kinds of cell that are read by their corners alone. */
  readonly onHigherOrder?: (types: string[]) => void;
  /** Told of the nodes along each curve of the geometry, in format 4.1. */
  readonly onCurves?: (curves: Point[][]) => void;
}

function readFormat(scanner: Scanner, contents: GmshContents): Sections {
  const [version, fileType, sizeBytes] = [scanner.real(), scanner.integer(), scanner.integer()];
  if (scanner instanceof BinaryScanner) scanner.readLayout(sizeBytes);
  else if (fileType !== 0) scanner.fail(`the file type is ${fileType}, not 0 or 1. Save the mesh again`);
  if (version >= 2 && version < 3) return version2Sections(scanner, contents);
  if (version === 4 || version === 4.1) return version4Sections(scanner, contents, version === 4);
  scanner.fail(`the mesh has format ${version}, and crackfield reads 2.2, 4.0 and 4.1. ${CONVERT}`);
}

function assertGmsh(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, 4096).trimStart();
  if (/^\$NO[DE]\s/i.test(start)) throw new MeshError(`the mesh has Gmsh's format 1. ${CONVERT}`);
  if (/^\$Comments|^\s*\$MeshFormat/im.test(start)) return;
  throw new MeshError(
    `the file ${start === '' ? 'is empty' : 'does not begin with $MeshFormat'}, so it is not a Gmsh mesh. ` +
      'Save the mesh from Gmsh as .msh, or from Abaqus as .inp',
  );
}

function readSections(bytes: Buffer, contents: GmshContents): void {
  assertGmsh(bytes);
  contents.beginFile();
  const scanner: Scanner = isBinaryGmsh(bytes) ? new BinaryScanner(bytes) : new Scanner(bytes);
  let hasElements = false;
  let sections: Sections = new Map([['meshformat', () => (sections = readFormat(scanner, contents))]]);
  while (!scanner.atEnd()) {
    const word = scanner.word();
    if (!word.startsWith('$')) continue; // Gmsh too passes over text between sections
    const name = word.slice(1);
    const read = sections.get(name.toLowerCase());
    scanner.section = word.slice(0, 40);
    if (read) {
      read();
      scanner.expect(`$End${name}`);
      hasElements ||= name.toLowerCase() === 'elements';
    } else {
      scanner.skipPast(`$End${name}`);
    }
  }
  if (!hasElements)
    scanner.fail(
      'the file has no $Elements: it is truncated, or was saved before meshing. Mesh and save it again',
    );
}

function assertHasCells({ elements }: ImportedMesh): void {
  if (highestDimension(elements) >= 2) return;
  throw new MeshError(
    'the mesh has no surface or volume cells. Once there are physical groups, Gmsh saves only their elements. ' +
      'Add this line to the .geo file, and mesh it with gmsh -2: Physical Surface("body") = Surface{:};',
  );
}

/** Reads a Gmsh mesh, binary or in UTF-8. Physical groups become the mesh's groups. */
export function readGmsh(file: Buffer | string, options: GmshOptions = {}): Mesh {
  const { warn, nameEntities = false, otherParts } = options;
  const contents = new GmshContents(nameEntities);
  readSections(typeof file === 'string' ? Buffer.from(file) : file, contents);
  const { found, declared } = contents.partitions;
  if (found.size === 1 && declared !== 1) {
    for (const part of otherParts?.() ?? []) readSections(part, contents);
    if (found.size < declared)
      warn?.(
        `only ${found.size} of ${declared} partitions are here. Keep NAME_1.msh to NAME_${declared}.msh together`,
      );
  }

  const imported = contents.finish();
  assertHasCells(imported);
  options.onCurves?.(contents.curves(imported.points));
  options.onHigherOrder?.(contents.higherOrderTypes(highestDimension(imported.elements)));
  const sets = [...imported.sets.values()];
  if (sets.length > 0 && !imported.keepNumbering && sets.every(({ length }) => length === 0)) {
    warn?.(
      'the groups have names but no elements, as when Gmsh saves format 2.2 with SaveAll. Save as 4.1',
      'harmless',
    );
    return meshFromImport({ ...imported, sets: new Map() }, warn);
  }
  return meshFromImport(imported, warn);
}
