import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addGroups } from '../../../app/case/groups.ts';
import { loadCase } from '../../../app/case/load-case.ts';
import { examineGroups } from '../../../app/case/mesh-faults.ts';
import { check, run } from '../../../app/index.ts';
import { facetsOf, groupWhere } from '../../../meshes/groups.ts';
import { nodeCount } from '../../../meshes/mesh.ts';
import { refine } from '../../../meshes/refine/refine.ts';
import { PLATE, readTable, scratchFolder, writeCase } from '../../cases.ts';
import { assemble, block } from '../../meshes/faulty-meshes.ts';
import { CAE_DECK, measure } from '../../meshes/mesh-files.ts';

const caseWith = (groups, adapt) =>
  loadCase(
    writeCase({
      ...PLATE,
      mesh: { ...PLATE.mesh, adapt },
      groups,
      boundaries: [{ group: 'it', pressure: 1 }],
    }),
    [],
    () => {},
  );

/** The size of the facets of a group, given by an expression or by a test of its nodes, and its warnings. */
async function examine(bare, definition) {
  const isExpression = typeof definition === 'string';
  const loaded = await caseWith(isExpression ? { it: definition } : {});
  const nodeSet = () => ({ nodes: groupWhere(bare, definition).nodes, cells: new Int32Array() });
  const mesh = isExpression ? addGroups(loaded, bare) : { ...bare, groups: new Map([['it', nodeSet()]]) };
  const warnings = [];
  examineGroups(loaded, mesh, (warning) => warnings.push(warning));
  return { size: measure(mesh, facetsOf(mesh, mesh.groups.get('it'))), warnings: warnings.join('\n') };
}

const cube = block([0, 0, 0], [4, 4, 4], [4, 4, 4]);
const strip = block([0, -1], [4, 1], [4, 1]);
/** A quarter of a tube with radii 1 and 2. Each arc is four chords. */
const polar = ([r, turn, z]) => [r * Math.cos((turn * Math.PI) / 2), r * Math.sin((turn * Math.PI) / 2), z];
const tube = assemble([block([1, 0, 0], [2, 1, 1], [1, 4, 2])], { move: polar });
const ARC = 8 * Math.sin(Math.PI / 16);

describe('the facets of a group', () => {
  test('a pressure on two faces puts no force on a third', async () => {
    const out = scratchFolder();
    await run(resolve('test/problems/node-set-faces/case.yaml'), { out, threads: 1 });
    const last = readTable(`${out}/history.csv`).at(-1);
    expect(last['back.force_z']).toBeCloseTo(0, 6);
  });

  test.each([
    ['x == 4 or y == 0', cube, 32],
    ['(x - 4)*y == 0', cube, 32],
    ['not (x < 4 and y > 0)', cube, 32],
    ['z == 0 and (x == 4 or y == 0)', cube, 0],
    ['z == 0 and (x < 1.5 or x >= 1.5)', cube, 16],
    ['y == -1 or y == 1', strip, 8],
    ['abs(y) == 1', strip, 8],
    ['hypot(x, y) == 1', tube, ARC],
    ['x^2 + y^2 >= 4', tube, 2 * ARC],
    ['abs(hypot(x, y) - 2) < 1e-6 or y == 0', tube, 2 * ARC + 1],
    ['hypot(x, y) == 1 or hypot(x, y) == 2', tube, 3 * ARC],
  ])('%s has only the faces that it names', async (expression, mesh, size) => {
    expect(await examine(mesh, expression)).toEqual({ size: expect.closeTo(size, 9), warnings: '' });
  });

  test.each([
    ['two faces', (x, y) => x === 4 || y === 0, 32],
    ['the rim of a face', (x, y, z) => z === 0 && (x % 4 === 0 || y % 4 === 0), 0],
    ['part of a face', (x, y, z) => z === 0 && x <= 1, 4],
    ['all faces', () => true, 96],
  ])('a node set of %s has no others', async (_, holds, size) => {
    expect(await examine(cube, holds)).toEqual({ size, warnings: '' });
  });

  test('a node set that may or may not mean the end of a strip is warned of', async () => {
    const { size, warnings } = await examine(strip, () => true);
    expect([size, warnings]).toEqual([12, expect.stringMatching(/also acts on 2 edges/)]);
    const sides = block([0, 0, 0], [4, 4, 1], [4, 4, 1], 'tensor');
    expect((await examine(sides, () => true)).warnings).toMatch(/also acts on 16 faces/);
  });

  test('a curved face keeps its area and gains the new nodes when the mesh is refined', async () => {
    const loaded = await caseWith({ it: 'hypot(x, y) == 1 or y == 0' }, true);
    addGroups(loaded, tube);
    const fields = [{ sizes: new Float64Array(nodeCount(tube)), finest: 0.15 }];
    const mesh = addGroups(loaded, refine(tube, { fields, generations: 6 }, () => {}).mesh);
    const { nodes, facets } = mesh.groups.get('it');
    expect(measure(mesh, facets)).toBeCloseTo(ARC + 1, 9);
    expect(new Set(nodes)).toEqual(new Set(facets.nodes));
  });
});

describe('nodes that are just missed', () => {
  const rounded = assemble([block([0, 0], [10, 1], [20, 4])], {
    move: ([x, y]) => [x % 5 === 0 && y % 0.5 > 0 ? x - 2e-5 : x, y, 0],
  });
  const disc = assemble([block([0.5, 0], [1, 3.9], [2, 390])], { move: polar });

  test('rounded-edge says how many, and how far', async () => {
    const { warnings } = await check(resolve('test/problems/rounded-edge/case.yaml'), { threads: 1 });
    expect(warnings.join()).toMatch(/"right" holds 2 nodes, and just misses 3 more.* is 2e-5 away/);
  });

  test.each([
    'x == 10',
    'x >= 10',
    'x > 10 - 1e-5',
    'abs(x - 10) < 1e-5',
    'x == 5',
    'x >= 5',
    'x == 10 or y == 0',
  ])('%s is warned of', async (expression) => {
    expect((await examine(rounded, expression)).warnings).toMatch(/just misses 2 more/);
  });

  test.each([
    ['abs(x - 10) < 1e-4', rounded],
    ['y == -1', disc],
  ])('%s is as it was meant', async (expression, mesh) => {
    expect((await examine(mesh, expression)).warnings).toBe('');
  });

  test.each([
    ['x < 4.999', rounded, 10, 11],
    ['x > 5', rounded, 10, 11],
    ['y == 0 and x <= 2.499', rounded, 2, 2.5],
  ])('%s misses no node, but loads less than it covers', async (expression, mesh, loaded, written) => {
    const { warnings } = await examine(mesh, expression);
    expect(warnings).not.toMatch(/just misses/);
    expect(warnings).toContain(`a length of ${loaded}, but its expression covers about ${written},`);
  });

  test('an empty group says how near the nearest node is', async () => {
    const content = {
      ...PLATE,
      groups: { end: 'x == 2.001' },
      boundaries: [{ group: 'end', displacement: { x: 0 } }],
    };
    await expect(check(writeCase(content))).rejects.toThrow(
      /holds no nodes. The nearest, at \(2, .*\), misses it by about 0.001/,
    );
  });
});

test("a deck's node set that lists a node of no element is warned of, but only if it is used", async () => {
  const deck = CAE_DECK.replace('*Element', '7, 3., 0.\n*Element').replace(' 1, 2,\n 3', ' 1, 2, 3, 7');
  const warningsWith = async (group) => {
    const boundaries = [{ group, displacement: { x: 0, y: 0 } }];
    const path = writeCase({ ...PLATE, mesh: { file: 'm.inp', scale: 2 }, boundaries }, { 'm.inp': deck });
    return (await check(path, { threads: 1 })).warnings.join();
  };
  expect(await warningsWith('bottom')).toMatch(/"bottom" lost part of itself.* at \(6, 0\)/);
  expect(await warningsWith('left')).not.toMatch(/lost/);
});
