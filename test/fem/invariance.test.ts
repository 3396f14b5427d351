// The answer is that of the part, whatever its units, its place and the numbering of its mesh.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gmshText, simulate } from '../cases.ts';

const [COLUMNS, ROWS] = [12, 15];
const PLAIN = { metre: 1, newton: 1, angle: 0, shift: [0, 0], seed: 0, gripGc: 50 };

/** A notched strip with tough ends, in triangles, pulled along its length by a grip and a little by a traction. */
function strip({ metre, newton, angle, shift, seed, gripGc }) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = (x, y) => [cos * x - sin * y, sin * x + cos * y];
  const placed = (x, y) => turned(x, y).map((value, axis) => metre * (value + shift[axis]));
  const count = (COLUMNS + 1) * (ROWS + 1);
  const shuffled = (items) =>
    seed
      ? fc.sample(fc.shuffledSubarray(items, { minLength: items.length }), { seed, numRuns: 1 })[0]
      : items;
  const order = shuffled(Array.from({ length: count }, (_, node) => node));
  const tag = (column, row) => order.indexOf(row * (COLUMNS + 1) + column) + 1;
  const elements = [];
  for (let column = 0; column < COLUMNS; column++) {
    elements.push(
      [1, 1, tag(column, 0), tag(column + 1, 0)],
      [1, 2, tag(column, ROWS), tag(column + 1, ROWS)],
    );
    for (let row = 0; row < ROWS; row++) {
      const region = row < 2 || row >= ROWS - 2 ? 4 : 3;
      const [a, b, c, d] = [
        tag(column, row),
        tag(column + 1, row),
        tag(column + 1, row + 1),
        tag(column, row + 1),
      ];
      elements.push([2, region, a, b, c], [2, region, a, c, d]);
    }
  }
  for (let row = 0; row < ROWS; row++) elements.push([1, 5, tag(0, row), tag(0, row + 1)]);
  const points = order.map((node) => placed(node % (COLUMNS + 1), Math.floor(node / (COLUMNS + 1))));
  const names = ['1 1 "foot"', '1 2 "head"', '2 3 "body"', '2 4 "grips"', '1 5 "side"'];
  const along = (size) =>
    Object.fromEntries(turned(0, size).map((value, axis) => ['xy'[axis], `${value}*t`]));
  const stress = newton / metre ** 2;
  const study = {
    version: 2,
    mesh: { file: 'strip.msh' },
    model: { kinematics: 'plane-stress', damage: 'AT1', length: 2 * metre, thickness: metre },
    materials: [
      { E: 3000 * stress, nu: 0.3, Gc: 0.3 * stress * metre },
      { group: 'grips', Gc: gripGc * stress * metre },
    ],
    cracks: [{ points: [placed(-0.1, 7.5), placed(4.2, 7.5)] }],
    boundaries: [
      { group: 'foot', displacement: { x: 0, y: 0 } },
      { group: 'head', displacement: along(metre) },
      { group: 'side', traction: along(stress) },
    ],
    time: [{ to: 0.09, step: 0.01 }],
    coupling: { tolerance: 1e-5 },
    output: { every: 0 },
  };
  return { study, files: { 'strip.msh': gmshText(points, shuffled(elements), names) }, turned };
}

/** In the plain model's units and axes. */
async function answer(change) {
  const settings = { ...PLAIN, ...change };
  const { metre, newton } = settings;
  const { study, files, turned } = strip(settings);
  const { history } = await simulate(study, {}, files);
  const [x, y] = turned(0, 1);
  const peak = Math.max(
    ...history.map((row) => Math.abs(row['head.force_y']) + Math.abs(row['head.force_x'])),
  );
  for (const row of history) {
    for (const axis of 'xy') {
      const net = row[`foot.force_${axis}`] + row[`head.force_${axis}`] + row[`side.force_${axis}`];
      expect(Math.abs(net) / peak).toBeLessThan(1e-7);
    }
    expect(row.force_imbalance).toBeLessThan(1e-7);
  }
  return history.flatMap((row) => [
    (x * row['head.force_x'] + y * row['head.force_y']) / newton,
    ...[row['head.moment_z'], row.fracture_energy, row.external_work].map(
      (value) => value / (newton * metre),
    ),
  ]);
}

const power = (least, most) => fc.integer({ min: least, max: most }).map((exponent) => 10 ** exponent);
const real = (size) => fc.integer({ min: -1000, max: 1000 }).map((value) => (size * value) / 1000);

test.each([
  ['its units', { metre: power(-6, 6), newton: power(-9, 9) }],
  ['moving and turning it', { angle: real(Math.PI), shift: fc.tuple(real(1e4), real(1e4)) }],
  ['renumbering', { seed: fc.integer({ min: 1, max: 1e6 }) }],
  ['the Gc of a region that never cracks', { gripGc: power(2, 15) }],
])('a run is unchanged by %s, and its forces sum to zero', async (_, changes) => {
  const expected = await answer({});
  expect(expected.at(-4)).toBeLessThan(0.1 * Math.max(...expected.filter((_, at) => at % 4 === 0)));
  await fc.assert(
    fc.asyncProperty(fc.record(changes), async (change) => {
      expect(await answer(change)).toEqual(expected.map((value) => expect.closeTo(value, 2)));
    }),
    { numRuns: 5, endOnFailure: true },
  );
});
