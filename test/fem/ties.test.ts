import { describe, expect, test } from 'vitest';
import { check, run } from '../../app/index.ts';
import { gmshText, readTable, scratchFolder, simulate, writeCase } from '../cases.ts';
import { pieces } from './shaped-meshes.ts';

const [E, NU] = [200, 0.25];

/** Two unit squares or cubes, which meet at x = 1. */
const halves = (dimension, [first, second], gap = 0) =>
  pieces([
    {
      from: [0, 0, 0].slice(0, dimension),
      to: [1, 1, 1].slice(0, dimension),
      divisions: [2, 3, 4].slice(0, dimension),
      cells: first,
    },
    {
      from: [1 + gap, 0, 0].slice(0, dimension),
      to: [2, 1, 1].slice(0, dimension),
      divisions: [3, 5, 3].slice(0, dimension),
      cells: second,
    },
  ]);

const bar = (kinematics, more = {}) => ({
  version: 2,
  mesh: { file: 'part.msh' },
  groups: { left: 'x == 0', right: 'x == 2', bottom: 'y == 0', back: 'z == 0', joint: '0.999 < x < 1.05' },
  model: { kinematics, damage: 'none' },
  materials: [{ E, nu: NU }],
  ties: [['joint', 'joint']],
  boundaries: [
    { group: 'left', displacement: { x: 0 } },
    { group: 'bottom', displacement: { y: 0 } },
    ...(kinematics === '3d' ? [{ group: 'back', displacement: { z: 0 } }] : []),
    { group: 'right', traction: { x: 't' } },
  ],
  time: [{ to: 1, step: 1 }],
  ...more,
});
const expectStress = ({ nodes }, wanted) =>
  nodes.forEach(({ stress }) => wanted.forEach((value, k) => expect(stress[k]).toBeCloseTo(value, 5)));

test('a probe on a tie is not taken for one on a slit', async () => {
  const output = { probes: { p: { at: [1, 0.45] } } };
  const { last } = await simulate(bar('plane-stress', { output }), {}, halves(2, ['tensor', 'tensor']));
  expect(last['p.displacement_x']).toBeCloseTo(1 / E, 8);
});

describe.each([
  [2, ['tensor', 'tensor']],
  [2, ['simplex', 'tensor']],
  [3, ['tensor', 'tensor']],
  [3, ['simplex', 'simplex']],
  [3, ['tensor', 'simplex']],
])('in %iD, a tie between %j cells', (dimension, cells) => {
  const [kinematics, files] = [dimension === 2 ? 'plane-stress' : '3d', halves(dimension, cells)];

  test('passes a uniform traction, and so does mesh.join', async () => {
    for (const more of [{}, { ties: [], mesh: { file: 'part.msh', join: true } }]) {
      const result = await simulate(bar(kinematics, more), {}, files);
      expectStress(result, [1, 0, 0, 0, 0, 0]);
      expect(result.summary.warnings).toEqual([]);
    }
  });

  test('passes the patch test with shear, where its rim is prescribed', async () => {
    const skin = `x == 0 or x == 2 or y == 0 or y == 1${dimension === 3 ? ' or z == 0 or z == 1' : ''}`;
    const displacement = { x: '0.01*x + 0.02*y', y: '0.03*x', ...(dimension === 3 && { z: '0.04*x' }) };
    const content = bar(kinematics, {
      groups: { skin, joint: 'x == 1' },
      materials: [{ E, nu: 0 }],
      boundaries: [{ group: 'skin', displacement }],
    });
    expectStress(await simulate(content, {}, files), [2, 0, 0, 5, 0, dimension === 3 ? 4 : 0]);
  });
});

test.each(['cholesky', 'ic0', 'amg', 'layered'])(
  "two rings with unlike facets take Lamé's stress as one, with %s",
  async (method) => {
    const files = pieces(
      [
        { from: [1, 0], to: [1.5, 1], divisions: [10, 23], cells: 'tensor' },
        { from: [1.5, 0], to: [2, 1], divisions: [10, 34], cells: 'tensor' },
      ],
      ([r, part]) => [r * Math.cos((part * Math.PI) / 2), r * Math.sin((part * Math.PI) / 2), 0],
    );
    const groups = {
      left: 'x == 0',
      bottom: 'y == 0',
      bore: 'hypot(x, y) < 1.01',
      joint: 'abs(hypot(x, y) - 1.5) < 0.01',
    };
    const boundaries = [...bar('plane-stress').boundaries.slice(0, 2), { group: 'bore', pressure: 't' }];
    const { nodes, last, summary } = await simulate(
      bar('plane-stress', { groups, boundaries, solver: { displacement: method } }),
      {},
      files,
    );
    for (const { x, y, u } of nodes) {
      const r = Math.hypot(x, y);
      expect(Math.abs(Math.hypot(...u) / (((1 - NU) * r + (4 * (1 + NU)) / r) / (3 * E)) - 1)).toBeLessThan(
        0.003,
      );
    }
    expect(last.force_imbalance).toBeLessThan(1e-8);
    expect(summary.warnings).toEqual([]);
  },
);

test('a crack crosses a tie as it does one mesh, through adaptation and a resumption', async () => {
  const grid = (from, to, divisions) => ({ from: [from, 0], to: [to, 1], divisions });
  const strip = (ties) =>
    bar('anti-plane', {
      mesh: { file: 'part.msh', adapt: { ratio: 0.5 } },
      groups: { bottom: 'y == 0', top: 'y == 1', joint: 'x == 1' },
      model: { kinematics: 'anti-plane', damage: 'AT1', length: 0.08 },
      materials: [{ mu: 100, Gc: 0.01 }],
      cracks: [
        {
          points: [
            [0, 0.51],
            [0.6, 0.51],
          ],
        },
      ],
      ties,
      // The opening falls along the strip, so the crack grows stably.
      boundaries: [
        { group: 'bottom', displacement: { z: 0 } },
        { group: 'top', displacement: { z: '0.015*t*exp(-x)' } },
      ],
      time: [{ to: 2, step: 0.5 }],
    });
  const files = pieces([grid(0, 1, [5, 5]), grid(1, 2, [7, 7])]);
  const tied = await simulate(strip([['joint', 'joint']]), {}, files);
  const whole = await simulate(strip([]), {}, pieces([grid(0, 2, [10, 5])]));
  expect(whole.last.crack_size).toBeGreaterThan(1.4);
  for (const column of ['crack_size', 'elastic_energy'])
    expect(Math.abs(tied.last[column] / whole.last[column] - 1)).toBeLessThan(0.06);

  const [file, out] = [writeCase(strip([['joint', 'joint']]), files), scratchFolder()];
  await run(file, { out, threads: 1, steps: 3 });
  await run(file, { out, threads: 1, resume: true });
  expect(readTable(`${out}/history.csv`)).toEqual(tied.history);
});

test("mesh.join closes hanging nodes, and a result folder's case runs again to the same", async () => {
  // The fine half shares every second node of its edge with the coarse one.
  const points = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [2, 0],
    [2, 0.5],
    [1, 0.5],
    [2, 1],
  ];
  const files = {
    'part.msh': gmshText(points, [
      [3, 0, 1, 2, 3, 4],
      [3, 0, 2, 5, 6, 7],
      [3, 0, 7, 6, 8, 3],
    ]),
  };
  const result = await simulate(
    bar('plane-stress', { ties: [], mesh: { file: 'part.msh', join: true } }),
    {},
    files,
  );
  expectStress(result, [1, 0, 0, 0]);
  const out = scratchFolder();
  await run(`${result.out}/case.yaml`, { out, threads: 1 });
  expect(readTable(`${out}/history.csv`)[0].elastic_energy).toBeCloseTo(1 / E, 12);
});

test('a tie with nothing near it is refused, and one across a gap is warned of', async () => {
  const checked = (more, gap) =>
    check(writeCase(bar('plane-stress', more), halves(2, ['tensor', 'tensor'], gap)));
  await expect(
    checked({
      ties: [
        ['joint', 'joint'],
        ['left', 'right'],
      ],
    }),
  ).rejects.toThrow(/ties.1: this tie has nothing near it.*from \(0, 0\) to \(0, 1\)/);
  await expect(checked({ ties: [['joint', 'jiont']] })).rejects.toThrow(/ties.0.1: unknown group "jiont"/);
  expect((await checked({}, 0.04)).warnings).toContainEqual(
    expect.stringMatching(/ties.0 bridges a gap of about 0.04/),
  );
});
