import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distances } from '../../../../app/workflows/compare/nearest.ts';
import { parseTolerances } from '../../../../app/workflows/compare/tolerances.ts';
import { compared, folderOf, spring } from './folders.ts';

const TIGHT = { rise: 1e-9, force: 1e-9, 'elastic-energy': 0.02, 'fracture-energy': 1e-9, delay: 0 };
const histories = (run, reference, tolerances?) =>
  compared(folderOf({ 'history.csv': run }), folderOf({ 'history.csv': reference }), tolerances);

describe('force curves', () => {
  test.each([
    ['a drop one step later', { snap: 0.66 }],
    ['a drop one step earlier', { snap: 0.56 }],
    ['shorter steps', { steps: 170 }],
    ['longer steps', { steps: 7 }],
  ])('agree with %s', async (_, change) => {
    const tolerances = { ...TIGHT, 'elastic-energy': 0.15 };
    expect((await histories(spring(change), spring(), tolerances)).failed).toEqual([]);
    expect((await histories(spring(), spring(change), tolerances)).failed).toEqual([]);
  });

  test('differ with a drop two steps later, unless the delay allows it', async () => {
    const [late, early] = [spring({ steps: 100, snap: 0.625 }), spring({ steps: 100, snap: 0.605 })];
    expect((await histories(late, early, TIGHT)).force.difference).toBeGreaterThan(0.9);
    const allowed = await histories(late, early, { delay: 0.03 });
    expect(allowed.failed).toEqual([]);
    expect(allowed.peak).toMatchObject({ run: 62, reference: 60, difference: expect.closeTo(2 / 60, 12) });
  });

  test("a step's grace does not hide another stiffness", async () => {
    const { rise } = await histories(
      spring({ steps: 5, snap: 2, stiffness: 112 }),
      spring({ steps: 5, snap: 2 }),
    );
    expect(rise).toMatchObject({ status: 'failed', difference: expect.closeTo(0.12, 12) });
  });

  test('the delay holds for runs that end while their force is falling', async () => {
    const softening = (start) =>
      spring({ steps: 100 }).map(({ t }) => ({ t, 'top.force_y': Math.min(t, 0.8, 0.8 - 4 * (t - start)) }));
    const [late, early] = [softening(0.95), softening(0.9)];
    expect((await histories(late, early, { delay: 0.06, force: 1e-9 })).force.status).toBe('passed');
    expect((await histories(late, early, { delay: 0 })).force.difference).toBeCloseTo(0.25, 12);
  });

  test('a tolerance for the peak is taken as it is given', async () => {
    expect((await histories(spring({ snap: 0.66 }), spring(), { peak: 0.08 })).failed).toEqual(['peak']);
  });

  test('another toughness differs, though the energy is within what a mesh can do', async () => {
    expect((await histories(spring({ Gc: 21 }), spring())).failed).toEqual(['toughness']);
  });

  test.each([0.8, 1.2])('a run that ends at t = %d in place of 1 differs', async (end) => {
    expect((await histories(spring({ end }), spring())).failed).toEqual(['completion']);
  });

  test('what the reference lacks is skipped, and what the run lacks fails', async () => {
    const forces = spring().map((row) => ({ t: row.t, 'top.force_y': row['top.force_y'] }));
    expect(await histories(spring(), forces)).toMatchObject({
      failed: [],
      'elastic-energy': { status: 'skipped' },
    });
    expect((await histories(forces, spring())).failed).toEqual(['elastic-energy', 'fracture-energy']);
    await expect(histories(spring(), 't,load\n1,2\n')).rejects.toThrow('nothing is left to compare');
  });

  test("a spreadsheet's table reads like a plain one", async () => {
    const text = '\uFEFFPull test\r\n\r\nT;top.Force_Y\r\n0;0\r\n0,5;50\r\n1;100\r\n';
    expect((await histories(spring({ snap: 2 }), text, TIGHT)).failed).toEqual([]);
  });

  test('rows out of order, and cells that are no numbers, are refused', async () => {
    await expect(histories(spring(), spring().toReversed())).rejects.toThrow('t = 0.95 is out of order');
    await expect(histories(spring(), 't,top.force_y\n1,2\n2,n/a\n')).rejects.toThrow(
      /csv:3: top.force_y is "n\/a"/,
    );
  });
});

describe('cracks', () => {
  const row = (count, place) => Array.from({ length: count + 1 }, (_, index) => place(index / count));
  const straight = (count, y = 0) => row(count, (x) => ({ x, y }));
  const cracks = (...sides) => {
    const [run, reference] = sides.map((nodes) =>
      folderOf({
        'history.csv': spring().map((each) => ({ ...each, max_damage: nodes ? 1 : 0.5 })),
        ...(nodes && { 'broken-nodes.csv': nodes }),
      }),
    );
    return compared(run, reference);
  };

  test('agree on different meshes', async () => {
    expect(await cracks(straight(50), straight(100))).toMatchObject({
      failed: [],
      path: { difference: expect.closeTo(0.01, 12) },
    });
  });

  test('a shift is measured', async () => {
    const result = await cracks(straight(100, 0.03), straight(100));
    expect(result.failed).toEqual(['path-mean']);
    expect(result['path-mean'].difference).toBeCloseTo(0.03, 12);
  });

  test.each([
    ['a branch', row(10, (part) => ({ x: 0.5, y: 0.1 * part })), 0.1],
    ['a small second crack', [{ x: 0.5, y: 0.4 }], 0.4],
  ])('%s is found on either side', async (_, more, length) => {
    const sides = [[...straight(100), ...more], straight(100)];
    for (const order of [sides, sides.toReversed()])
      expect(await cracks(...order)).toMatchObject({
        failed: ['path'],
        path: { difference: expect.closeTo(length, 12) },
      });
  });

  test('a tilt in 3D is measured', async () => {
    const plane = (slope) => row(20, (z) => row(20, (x) => ({ x, y: slope * z, z }))).flat();
    expect((await cracks(plane(0.4), plane(0))).path).toMatchObject({ status: 'failed', difference: 0.4 });
  });

  test('no crack agrees only with no crack', async () => {
    expect((await cracks(undefined, undefined)).failed).toEqual([]);
    expect((await cracks(straight(9), undefined)).path.detail).toBe('only the run has a crack');
    expect((await cracks(undefined, straight(9))).failed).toEqual(['path', 'path-mean']);
  });

  test('the tree finds what a search of all points finds', () => {
    const coordinate = fc.integer({ min: -20, max: 20 });
    const points = fc.array(fc.tuple(coordinate, coordinate, coordinate), { maxLength: 80, size: 'max' });
    fc.assert(
      fc.property(points, points, (from, to) => {
        const squared = (a, b) => a.reduce((sum, value, axis) => sum + (value - b[axis]) ** 2, 0);
        expect(distances(from, to)).toEqual(
          from.map((a) => Math.sqrt(Math.min(...to.map((b) => squared(a, b))))),
        );
      }),
    );
  });
});

test('tolerances are percentages, parts, lengths or off', () => {
  expect(parseTolerances(['Peak = 2%', 'rise=0.03', 'path=1.5', 'force=off'])).toEqual({
    peak: 0.02,
    rise: 0.03,
    path: 1.5,
    force: 'off',
  });
  expect(() => parseTolerances(['peek=1%'])).toThrow('Did you mean "peak"?');
  for (const setting of ['peak', 'peak=', 'peak=5', 'peak=-1%', 'path=2%', 'completion=off', 'constructor=1'])
    expect(() => parseTolerances([setting])).toThrow(`--tolerance ${setting}: `);
});

test('empty cells agree with each other, and a column may begin late, but a lost J differs', async () => {
  const strict = { history: 1e-9, path: 'off', 'path-mean': 'off' };
  const history = (lastJ, firstLength) =>
    spring().map((row, step) => ({
      ...row,
      j_integral: step <= lastJ ? row.t : '',
      crack_length: step >= firstLength ? row.t : '',
    }));
  const failed = async (run) =>
    (await compared(folderOf({ 'history.csv': run }), folderOf({ 'history.csv': history(9, 0) }), strict))
      .failed;
  expect(await failed(history(9, 0))).toEqual([]);
  expect(await failed(history(9, 5))).toEqual([]);
  expect(await failed(history(8, 0))).toEqual(['history']);
  expect(await failed(history(9, 99))).toEqual(['history']);
});
