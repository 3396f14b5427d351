import { highestDimension, meshFromImport } from '../imported.ts';
import { MeshError, type Mesh } from '../mesh.ts';
import { GmshContents } from './contents.ts';
import { Scanner } from './scanner.ts';
import { version2Sections, version4Sections, type Sections } from './sections.ts';

const CONVERT = 'Convert it with: gmsh OLD.msh -save -format msh41 -o NEW.msh';

function readFormat(scanner: Scanner, contents: GmshContents): Sections {
  const version = scanner.real();
  if (scanner.integer() !== 0) scanner.fail(`the mesh is binary, and crackfield reads ASCII. ${CONVERT}`);
  scanner.integer();
  if (version >= 2 && version < 3) return version2Sections(scanner, contents);
  if (version === 4.1) return version4Sections(scanner, contents);
  scanner.fail(`the mesh has format ${version}, and crackfield reads 2.2 and 4.1. ${CONVERT}`);
}

/** Reads a Gmsh mesh of format 2.2 or 4.1, in ASCII. Physical groups become the mesh's groups. */
export function readGmsh(text: string): Mesh {
  if (!/^\s*\$(MeshFormat|Comments)/i.test(text)) {
    throw new MeshError(
      `the file ${text.trim() === '' ? 'is empty' : 'does not begin with $MeshFormat'}, so it is not a Gmsh mesh. ` +
        'Save the mesh from Gmsh as .msh, in ASCII',
    );
  }
  const scanner = new Scanner(text);
  const contents = new GmshContents(scanner);
  const seen = new Set<string>();
  let sections: Sections = new Map([['meshformat', () => (sections = readFormat(scanner, contents))]]);
  while (!scanner.atEnd()) {
    const word = scanner.word();
    if (!word.startsWith('$')) continue; // Gmsh too passes over text between sections
    const name = word.slice(1, 40);
    const read = sections.get(name.toLowerCase());
    scanner.section = `$${name}`;
    seen.add(name.toLowerCase());
    if (read) {
      read();
      scanner.expect(`$End${name}`);
    } else {
      scanner.skipPast(`$End${name}`);
    }
  }
  if (!seen.has('elements')) {
    scanner.fail(
      'the file has no $Elements: it is truncated, or was saved before meshing. Mesh and save it again',
    );
  }
  const imported = contents.finish();
  if (highestDimension(imported.elements) < 2) {
    throw new MeshError(
      'the mesh has no triangles or tetrahedra. Once there are physical groups, Gmsh saves only their elements. ' +
        'Add this line to the .geo file, and mesh it with gmsh -2: Physical Surface("body") = Surface{:};',
    );
  }
  return meshFromImport(imported);
}
