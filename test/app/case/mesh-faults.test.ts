import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { check, run } from '../../../app/index.ts';
import { writeGmsh } from '../../../meshes/gmsh/write-gmsh.ts';
import { crackfield, readTable, scratchFolder, simulate, writeCase } from '../../cases.ts';
import { assemble, block, layers } from '../../meshes/faulty-meshes.ts';
import { lacksGmsh } from '../../meshes/mesh-files.ts';

const problem = (name) => resolve('test/problems', name, 'case.yaml');
const warningsOf = async (path) => (await check(path, { threads: 1 })).warnings.join('\n');

/** A problem's case, with other keys under `mesh`. */
function altered(name, mesh) {
  const content = parse(readFileSync(problem(name), 'utf8'));
  return { ...content, mesh: { file: join(problem(name), '..', content.mesh.file), ...mesh } };
}

test('hanging nodes are named', async () => {
  expect(await warningsOf(problem('hanging-nodes'))).toMatch(
    /2 hanging nodes from \(2, 0\) to \(2, 2\), such as that at \(2, [01].5\)/,
  );
});

describe.skipIf(lacksGmsh())('with Gmsh', () => {
  test.each([
    [
      'unfused-layers',
      /"lower" and "upper", touch from \(0, 1\) to \(20, 1\) but are not joined.*BooleanFragments\{ Surface/,
    ],
    [
      'unfused-boxes',
      /"a" and "b", touch from \(5, 0, 0\) to \(5, 1, 1\) but are not joined.*BooleanFragments\{ Volume/,
    ],
    ['overlap', /cells overlap from \(0, 0.5\) to \(10, 1.5\)/],
    ['loose-load-curve', /"load" lost part of itself, and keeps only 1 node.* at \(10, 0.3\)/],
  ])('%s gets its warning, and so does its result folder', async (name, message) => {
    const out = scratchFolder();
    expect((await run(problem(name), { out, threads: 1 })).warnings.join('\n')).toMatch(message);
    expect(await warningsOf(join(out, 'case.yaml'))).toMatch(message);
  });

  test('joined boxes carry E A ε', async () => {
    const content = altered('unfused-boxes', { join: true });
    const { last } = await simulate({ ...content, materials: [{ E: 1000, nu: 0, Gc: 1e9 }] });
    expect(last['right.force_x']).toBeCloseTo(1, 4);
  });
});

describe('mesh.join', () => {
  const pulled = (mesh, version = 1) => ({
    version,
    mesh: { file: 'm.msh', ...mesh },
    model: { kinematics: 'plane-stress', damage: 'AT1', length: 1, residualStiffness: 0 },
    materials: [{ E: 1000, nu: 0, Gc: 1 }],
    groups: { foot: 'y == 0', head: 'y == 2' },
    boundaries: [
      { group: 'foot', displacement: { x: 0, y: 0 } },
      { group: 'head', displacement: { x: 0, y: '0.01*t' } },
    ],
    time: [{ to: 1, step: 1 }],
  });
  const files = (counts) => ({ 'm.msh': writeGmsh(assemble(layers(2, 'simplex', counts))) });

  test.each([1, 2])(
    'true bonds matching sides in version %d, and the result folder runs alike',
    async (version) => {
      const { out, last, summary } = await simulate(pulled({ join: true }, version), {}, files());
      expect(last['head.force_y']).toBeCloseTo(1000 * 4 * 0.005, 6);
      expect(summary.warnings.join()).not.toMatch(/joined/);
      const again = scratchFolder();
      expect((await run(join(out, 'case.yaml'), { out: again, threads: 1 })).warnings).toEqual(
        summary.warnings,
      );
      expect(readTable(join(again, 'history.csv')).at(-1)['head.force_y']).toBe(last['head.force_y']);
    },
  );

  test('false is silent if it is stated, and version 2 must be told', async () => {
    expect(await warningsOf(writeCase(pulled({}), files()))).toMatch(/not joined.*set mesh.join: true/);
    for (const version of [1, 2])
      expect(await warningsOf(writeCase(pulled({ join: false }, version), files()))).not.toMatch(/joined/);
    await expect(check(writeCase(pulled({}, 2), files()))).rejects.toThrow(
      /mesh.join: this must be given, as two pieces/,
    );
  });

  test('true leaves open a slit that crosses the interface', async () => {
    const quarters = [0, 2].flatMap((x) => [0, 1].map((y) => block([x, y], [x + 2, y + 1], [4, 4])));
    const half = (parts) => assemble(parts, { shares: ([, y]) => Math.abs(y - 1) >= 0.5 });
    const [lower, upper] = [0, 1].map((row) => half([quarters[row], quarters[2 + row]]));
    const { summary } = await simulate(
      pulled({ join: true }),
      {},
      { 'm.msh': writeGmsh(assemble([lower, upper])) },
    );
    // A grid of 9 by 9 nodes, and a second face for the three inside the slit.
    expect(summary.nodes).toBe(81 + 3);
  });

  test('a piece that is free for want of a bond says so', async () => {
    const content = pulled({});
    content.boundaries[1] = { group: 'head', traction: { y: 't' } };
    await expect(check(writeCase(content, files()))).rejects.toThrow(
      /touches another piece but is not joined/,
    );
  });

  test('crackfield mesh finds the fault in a file with no case', () => {
    const { stdout } = crackfield(['mesh', join(writeCase('', files()), '..', 'm.msh'), '--json']);
    expect(JSON.parse(stdout).warnings).toEqual([expect.stringMatching(/touch from \(0, 1\) to \(4, 1\)/)]);
  });
});
