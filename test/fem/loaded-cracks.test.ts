import { describe, expect, it } from 'vitest';
import { run } from '../../app/index.ts';
import { scratchFolder, writeCase } from '../cases.ts';
import { ACRYLIC, warningsOfCheck } from './intended-crack.ts';

const start = (content, options = {}) =>
  run(writeCase({ output: { every: 0 }, coupling: { tolerance: 0.01 }, ...content }), {
    out: scratchFolder(),
    threads: 1,
    ...options,
  });

/** A quarter of a plate with a central crack. */
const quarter = (loads, rest = {}, model = {}) => ({
  version: 2,
  mesh: { rectangle: { from: [0, 0], to: [3, 2], divisions: [30, 20] } },
  model: { kinematics: 'plane-stress', damage: 'AT1', length: 0.2, correctToughness: false, ...model },
  materials: [ACRYLIC],
  groups: { ligament: 'y == 0 and x > 0.99', face: 'y == 0 and x < 1.01', end: 'x == 3 and y == 1' },
  boundaries: [
    { group: 'ligament', displacement: { y: 0 } },
    { group: 'left', displacement: { x: 0 } },
    ...loads,
  ],
  time: [{ to: 1, step: 0.25 }],
  ...rest,
});
const PRESSED = { group: 'face', pressure: '60*t' };
const DRAWN = {
  cracks: [
    {
      points: [
        [0.6, 0],
        [1, 0],
      ],
    },
  ],
};

describe('a load that tears off the cells under it', () => {
  it.each([
    ['at a tip', quarter([PRESSED]), /pressure on "face" tears off .* at \(0.\d+, 0\).* opposite pressure/],
    ['on a drawn crack', quarter([PRESSED], DRAWN), /step 1 .* pressure on "face" tears off/],
    [
      'on one node',
      quarter([{ group: 'end', force: { x: '40*t' } }]),
      /force on "end" tears off .* at \(3, 1\).* Spread/,
    ],
  ])('gives no failure load %s', async (_, content, message) => {
    await expect(start(content)).rejects.toThrow(message);
  });

  it('is warned of while the run can go on', async () => {
    const { warnings } = await start(
      quarter([{ ...PRESSED, pressure: '4*t' }], DRAWN, { residualStiffness: 0.03 }),
      { steps: 1 },
    );
    expect(warnings).toContainEqual(expect.stringMatching(/pressure on "face" acts on broken cells/));
  });

  it('is the failure of a bar whose whole end reaches the strength', async () => {
    const rows = [];
    const bar = {
      ...quarter([]),
      mesh: { rectangle: { from: [0, 0], to: [3, 0.4], divisions: [30, 4] } },
      materials: [{ ...ACRYLIC, Gc: '0.33 - 0.01*x' }],
      groups: {},
      boundaries: [
        { group: 'bottom', displacement: { y: 0 } },
        { group: 'left', displacement: { x: 0 } },
        { group: 'right', traction: { x: '50*t' } },
      ],
    };
    await start(bar, { onStep: (row) => rows.push(row) });
    expect((50 * rows.at(-1).t) / Math.sqrt((3 * 3000 * 0.3) / (8 * 0.2))).toBeCloseTo(1, 1);
  });
});

describe('the tip of a half model', () => {
  const firstRow = async (content) => {
    let first;
    await start({ ...content, time: [{ to: 0.02, step: 0.02 }] }, { onStep: (row) => (first = row) });
    return first;
  };

  it.each([
    [PRESSED, 1],
    [{ group: 'top', pressure: '-60*t' }, 1],
    [{ group: 'top', pressure: '60*t' }, 0],
  ])('under %o starts with a damage of %d', async (load, damage) => {
    expect((await firstRow(quarter([load]))).max_damage).toBe(damage);
  });

  it('has a remedy that works where its face is loaded', async () => {
    const loads = [PRESSED, { group: 'top', pressure: 't' }];
    expect(await warningsOfCheck(quarter(loads))).toEqual([
      expect.stringMatching(/node at that tip alone an initialDamage of 1/),
    ]);
    const mended = quarter(loads, { initialDamage: 'if(hypot(x - 1, y) < 1e-6, 1, 0)' });
    expect(await warningsOfCheck(mended)).toEqual([]);
    const sharp = await firstRow(quarter([PRESSED]));
    expect((await firstRow(mended)).crack_size).toBeCloseTo(sharp.crack_size, 3);
  });
});

describe('a resumed run warns as the unbroken one does', () => {
  const bar = (nu, Gc, pull) => ({
    version: 2,
    mesh: { rectangle: { from: [0, 0], to: [2, 0.4], divisions: [40, 8], cells: 'tensor' } },
    model: { kinematics: 'plane-stress', length: 0.1, damage: 'AT2' },
    materials: [{ E: 1000, nu, Gc }],
    boundaries: [
      { group: 'left', displacement: { x: 0, y: 0 } },
      { group: 'right', displacement: pull },
    ],
    time: [{ to: 1, step: 0.05 }],
  });

  it.each([
    ['a support that raises no stress', bar(0, '1 + 0.3*x', { x: '0.14*t' }), 0],
    ['a support that does', bar(0.3, 1, { y: '0.8*t' }), 1],
  ])('of %s', async (_, content, count) => {
    const file = writeCase({ ...content, coupling: { tolerance: 0.01 }, output: { every: 0 } });
    const options = { out: scratchFolder(), threads: 1 };
    await run(file, { ...options, steps: 2 });
    const resumed = await run(file, { ...options, resume: true });
    expect(resumed.warnings).toEqual((await start(content)).warnings);
    expect(resumed.warnings.filter((warning) => /stress singular/.test(warning))).toHaveLength(count);
  });
});
