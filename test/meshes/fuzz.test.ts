// Whatever is done to a file, its reader gives a result or an error of its own kind.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { buildModel } from '../../app/case/build-model.ts';
import { loadCase } from '../../app/case/load-case.ts';
import { parseMatrixMarket } from '../../app/formats/matrices/read-matrix-market.ts';
import { describeMesh } from '../../app/formats/meshes/describe-mesh.ts';
import { readAbaqus } from '../../meshes/abaqus/read-abaqus.ts';
import { inspectScript } from '../../meshes/geo/inspect.ts';
import { parameterEdits } from '../../meshes/geo/parameters.ts';
import { parseScript, scriptText } from '../../meshes/geo/tokens.ts';
import { readGmsh } from '../../meshes/gmsh/read-gmsh.ts';
import { writeGmsh } from '../../meshes/gmsh/write-gmsh.ts';
import { gridMesh } from '../../meshes/grid.ts';
import { gmshText, PLATE } from '../cases.ts';
import { binaryTriangle, CAE_DECK } from './mesh-files.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? (process.env.CI ? 2000 : 100));
// prettier-ignore
const JUNK = ['', '0', '1', '2', '3', '-1', '2147483647', '99999999999999', '1e308', '1e400', 'nan', '0,5', '__proto__',
  '"', ',', '\n', '*', '$', '{', '[', '&a', '\0', '\xff\xff\xff\x7f'];

/** Up to four changes: a word or a byte replaced, a line dropped, repeated or moved, or the end cut off. */
function mutations(sample) {
  const change = fc.tuple(fc.nat(6), fc.noBias(fc.nat()), fc.noBias(fc.nat()), fc.constantFrom(...JUNK));
  const apply = (text, [kind, here, there, junk]) => {
    const parts = text.split(kind < 2 ? /([\w.]+)/ : kind === 2 ? '' : /(?<=\n)/);
    const [at, to] = [here % parts.length, there % parts.length];
    if (kind < 3) parts[kind < 2 ? at | 1 : at] = junk;
    else if (kind === 3) parts.splice(at, 1);
    else if (kind < 6) parts.splice(to, 0, ...(kind === 4 ? [parts[at]] : parts.splice(at, 1)));
    return kind === 6 ? text.slice(0, here % (text.length + 1)) : parts.join('');
  };
  return fc.array(change, { minLength: 1, maxLength: 4 }).map((changes) => changes.reduce(apply, sample));
}

const ignore = () => undefined;
const GRID = gridMesh({ from: [0, 0], to: [2, 1], divisions: [2, 1] });

/** A mesh that is accepted must be sound, and must come back the same from a result folder. */
function assertSound(mesh) {
  expect(describeMesh(mesh).cellSize.smallest).toBeGreaterThan(0);
  expect(readGmsh(writeGmsh(mesh))).toEqual(mesh);
}

const gmsh = (text) => assertSound(readGmsh(Buffer.from(text, 'latin1')));
const abaqus = async (text) =>
  assertSound(await readAbaqus({ path: 'a.inp', bytes: Buffer.from(text) }, ignore, ignore));
const script = (text) => {
  const parsed = parseScript('a.geo', text);
  inspectScript(parsed);
  parameterEdits([parsed], new Map([['w', 2]]), ignore);
  const words = ({ tokens }) => tokens.map(({ text }) => text);
  expect(words(parseScript('a.geo', scriptText(parsed.tokens)))).toEqual(words(parsed));
};

const GENERATED = `*SYSTEM\n0, 0, 0, 1, 1, 0\n*NODE\n1, 0, 0\n3, 2, 0\n21, 0, 2\n23, 2, 2\n*NGEN, NSET=a\n1, 3\n*NGEN, NSET=b\n21, 23
*NFILL, BIAS=2\na, b, 2, 10\n*USER ELEMENT, TYPE=U1, NODES=4\n*ELEMENT, TYPE=U1\n1, 1, 2, 12, 11\n*ELGEN, ELSET=c\n1, 2, 1, 1, 2, 10, 2
*ELCOPY, OLD SET=c, NEW SET=d, ELEMENT SHIFT=10\n*NSET, NSET=e, ELSET=d\n*SURFACE, NAME=f\nc, S1\nd\n`;
const CUBE = [0, 1].flatMap((z) => [[0, 0, z], [1, 0, z], [1, 1, z], [0, 1, z]]); // prettier-ignore

test.each([
  [
    'Gmsh 2.2',
    gmshText(
      CUBE,
      [
        [3, 1, 1, 2, 3, 4],
        [5, 2, 1, 2, 3, 4, 5, 6, 7, 8],
      ],
      ['2 1 "floor"'],
    ),
    gmsh,
  ],
  ['Gmsh 4.1', writeGmsh(GRID).toString(), gmsh],
  ['binary Gmsh', binaryTriangle().toString('latin1'), gmsh],
  ['CAE', CAE_DECK, abaqus],
  ['generating Abaqus', GENERATED, abaqus],
  [
    '.geo',
    'w = 1.5e0; // a\n/* b */ Include "c";\nFor i In {1:2}\nPrintf("%g", w) > "d";\nEndFor\nx[0] += ShapeFromFile("e");',
    script,
  ],
  [
    'matrix',
    '%%MatrixMarket matrix coordinate real symmetric\n% a\n2 2 3\n1 1 2\n2 1 -1\n2 2 2\n',
    (text) => parseMatrixMarket('a.mtx', Buffer.from(text)).each(ignore),
  ],
  [
    'case',
    stringify({ parameters: { a: '2*pi' }, groups: { b: 'x < a' }, ...PLATE }),
    async (text) => buildModel(await loadCase({ path: 'a.yaml', text }, [], ignore), GRID),
  ],
])('a damaged %s file gives only clear errors', { timeout: 300_000 }, async (_, sample, read) => {
  await read(sample);
  const property = fc.asyncProperty(mutations(sample), async (text) => {
    try {
      await read(text);
    } catch (error) {
      if (!['MeshError', 'InputError', 'ModelError'].includes(error.name)) throw error;
      expect(error.message).not.toMatch(/undefined|\[object/);
    }
  });
  await fc.assert(property, { numRuns: RUNS });
});
