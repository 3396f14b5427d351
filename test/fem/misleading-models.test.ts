// Models that run well and answer another question than was meant, each beside a sound one.
import { describe, expect, test } from 'vitest';
import { check } from '../../app/index.ts';
import { simulate, writeCase } from '../cases.ts';

const ACRYLIC = { E: 3000, nu: 0.35, Gc: 0.5 };
const checked = (study) => check(writeCase(study), { threads: 1 });
const about = (pattern, { warnings }) => warnings.filter((warning) => pattern.test(warning));
const grid = (from, to, divisions) => ({ rectangle: { from, to, divisions, cells: 'tensor' } });

describe('a thick tube', () => {
  const tube = (top, ...loads) => ({
    version: 2,
    mesh: grid([4, 0], [16, 0.6], [40, 2]),
    model: {
      kinematics: 'axisymmetric',
      damage: 'AT1',
      length: 0.6,
      split: 'spectral',
      correctToughness: false,
    },
    materials: [ACRYLIC],
    boundaries: [{ group: 'bottom', displacement: { y: 0 } }, { group: 'top', displacement: { y: top } }, ...loads], // prettier-ignore
    time: [{ to: 36, step: 3 }],
    output: { every: 0 },
  });
  test('under pressure would split along a radius', async () => {
    const { summary } = await simulate(tube(0, { group: 'left', pressure: 't' }));
    expect(about(/hoop stress drives/, summary)).toHaveLength(1);
  });

  test('that is pulled apart would not', async () => {
    const { summary, last } = await simulate(tube('t/2500'));
    expect(last.max_damage).toBeGreaterThan(0.3);
    expect(about(/hoop/, summary)).toEqual([]);
  });
});

describe('a drawn edge crack of 6 in a strip of 20', () => {
  const strip = (length, force, model = {}) => ({
    version: 2,
    mesh: grid([0, -10], [20, 10], [40 / length, 40 / length + 1]),
    groups: { pin: 'x == 10 and y == -10' },
    cracks: [{ points: [[0, 0], [6, 0]] }], // prettier-ignore
    model: {
      kinematics: 'plane-stress',
      thickness: 5,
      damage: 'AT1',
      length,
      correctToughness: false,
      ...model,
    },
    materials: [ACRYLIC],
    boundaries: [
      { group: 'bottom', displacement: { y: 0 } },
      { group: 'pin', displacement: { x: 0 } },
      { group: 'top', force: { y: `${force}*t` } },
    ],
    time: [{ to: 1, step: 0.25 }],
  });

  test('is warned of if it is only 7.5 ℓ long', async () => {
    // Our own run fails at 431 to 437, and the J of a sharp slit reaches Gc at 515: 16% less.
    const [warning] = about(/below Griffith/, await checked(strip(0.8, 1000)));
    expect(Math.abs(Number(/(\d+)%/.exec(warning)[1]) - 16)).toBeLessThan(4);
    expect((await checked(strip(0.4, 1000))).warnings).toEqual([]);
  });

  test('that is pressed shut has no estimate of onset, and is not said to be safe', async () => {
    const pressed = { kinematics: 'plane-strain', split: 'volumetric-deviatoric' };
    const report = await checked(strip(0.8, -1000, pressed));
    expect([report.onset, report.noOnset]).toEqual([undefined, expect.stringMatching(/pressed shut/)]);
    expect(about(/no crack is likely/, report)).toEqual([]);
    expect((await checked(strip(0.8, 1000, pressed))).onset.force).toBeGreaterThan(0);
  });
});

test.each([
  ['held', 5, undefined],
  // With no split, σ² + 2p²(1 − ν) + 4νσp is the strength squared, 3 E Gc / 8ℓ, and the section is 16π.
  ['in proportion', 't/(16*pi)', expect.closeTo(16 * Math.PI * Math.sqrt(1125 / 3.7), 0)],
])('the onset of a pulled rod, with a pressure that is %s', async (_, pressure, force) => {
  const { onset } = await checked({
    version: 2,
    mesh: grid([0, 0], [4, 4], [16, 16]),
    model: { kinematics: 'axisymmetric', damage: 'AT1', length: 0.5, split: 'none', correctToughness: false },
    materials: [ACRYLIC],
    boundaries: [
      { group: 'bottom', displacement: { y: 0 } },
      { group: 'right', pressure },
      { group: 'top', force: { y: 't' } },
    ],
    time: [{ to: 3000, step: 300 }],
  });
  expect(onset && (onset.column === 'top.force_y' ? onset.force : -onset.force / 2)).toEqual(force);
});

test.each([
  [[0.025, 0.026], [/within the first.* peak of 3000 or more/]],
  [[0.004, 0.025, 0.026], [/between t = 0.004 and 0.025/]],
  [[0.004, 0.0098, 0.011, 0.025], []],
])('a cohesive bar that peaks at t = 0.01, with steps to %j', async (ends, messages) => {
  const { summary } = await simulate({
    version: 2,
    mesh: grid([0, 0], [2, 100], [1, 60]),
    model: {
      kinematics: 'plane-stress',
      thickness: 500,
      damage: 'PF-CZM',
      length: 5,
      correctToughness: false,
    },
    materials: [{ E: 30000, nu: 0, Gc: 0.1, strength: 3 }],
    boundaries: [
      { group: 'bottom', displacement: { x: 0, y: 0 }, damage: 0 },
      { group: 'top', displacement: { y: 't' }, damage: 0 },
    ],
    time: ends.map((to, index) => ({ to, step: to - (ends[index - 1] ?? 0) })),
    output: { every: 0 },
  });
  expect(about(/too large to find/, summary)).toEqual(messages.map((each) => expect.stringMatching(each)));
});

describe('a twist', () => {
  const EXACT = { x: 'x*(cos(t)-1)-y*sin(t)', y: 'x*sin(t)+y*(cos(t)-1)' };
  test.each([
    ['of 0.2 by cos and sin', EXACT, 0.2, 1],
    ['of 0.001 by cos and sin', EXACT, 0.001, 0],
    ['of 0.2 to first order', { x: '-y*t', y: 'x*t' }, 0.2, 0],
  ])('%s', async (_, displacement, to, count) => {
    const { summary } = await simulate({
      version: 2,
      mesh: { box: { from: [-5, -5, 0], to: [5, 5, 100], divisions: [3, 3, 20], cells: 'tensor' } },
      model: { kinematics: '3d', length: 2 },
      materials: [{ E: 3000, nu: 0.35, unbreakable: true }],
      boundaries: [
        { group: 'back', displacement: { x: 0, y: 0, z: 0 } },
        { group: 'front', displacement },
      ],
      time: [{ to: 0.0005, step: 0.0005 }, { to, step: to - 0.0005 }], // prettier-ignore
      output: { every: 0 },
    });
    expect(about(/rotation/, summary)).toEqual(
      Array(count).fill(expect.stringMatching(/"front" turns by 0.2 rad.*compression of 0.02 /)),
    );
  });
});
