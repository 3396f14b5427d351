import { describe, expect, test } from 'vitest';
import { describeOutlook } from '../../../app/base/outlook-wording.ts';
import { readStoredRun } from '../../../app/results/stored-run.ts';
import { check, run } from '../../../app/index.ts';
import { scratchFolder, simulate, writeCase } from '../../cases.ts';

const [E, nu, KIc] = [3000, 0.35, 32];
const Gc = KIc ** 2 / E;
const STRIP = {
  version: 2,
  units: { length: 'mm', force: 'N' },
  mesh: { rectangle: { from: [0, 0], to: [2, 0.2], divisions: [50, 5] } },
  model: { kinematics: 'plane-stress', damage: 'AT1', length: 0.1 },
  materials: [{ E, nu, KIc }],
  boundaries: [
    { group: 'left', displacement: { x: 0 } },
    { group: 'bottom', displacement: { y: 0 } },
    { group: 'right', displacement: { x: 't' } },
  ],
  time: [{ to: 0.05, step: 0.01 }],
};
const checked = (set = {}) => check(writeCase(STRIP), { threads: 1, set });

describe('KIc', () => {
  test.each([
    ['plane-stress', Gc],
    ['plane-strain', Gc * (1 - nu ** 2)],
  ])('gives Irwin’s Gc in %s', async (kinematics, expected) => {
    const { effectiveGc, outlook, warnings } = await checked({ 'model.kinematics': kinematics });
    expect([effectiveGc, outlook.Gc, warnings]).toEqual([
      expect.closeTo(expected, 9),
      expect.closeTo(expected, 9),
      [],
    ]);
  });

  test('and Gc override each other', async () => {
    const later = async (first, second) =>
      (await checked({ materials: [{ E, nu, ...first }, second] })).effectiveGc;
    expect(await later({ KIc }, { Gc: 0.5 })).toBeCloseTo(0.5, 9);
    expect(await later({ Gc: 0.5 }, { KIc })).toBeCloseTo(Gc, 9);
  });

  test.each([
    ['1.2 MPa√m', 1.2 * Math.sqrt(1000)],
    ['2*0.6 MPa m^0.5', 1.2 * Math.sqrt(1000)],
    ['1 ksi sqrt(in)', 1.0988 * Math.sqrt(1000)],
  ])('converts %s', async (written, expected) => {
    expect((await checked({ 'materials.0.KIc': written })).outlook.KIc).toBeCloseTo(expected, 2);
  });

  test.each([
    ['acrylic glass', 3000, 0.35, 1],
    ['steel', 210000, 0.3, 90],
    ['aluminium', 70000, 0.33, 25],
    ['glass', 70000, 0.22, 0.75],
    ['concrete', 30000, 0.2, 1],
    ['alumina', 380000, 0.22, 4],
  ])('of %s is doubted in MPa√m, and not in MPa√mm', async (_, E, nu, quoted) => {
    const doubts = async (KIc) =>
      (await checked({ materials: [{ E, nu, KIc }] })).warnings.filter((text) =>
        text.includes('31.6 times too weak'),
      );
    expect(await doubts(quoted)).toHaveLength(1);
    expect(await doubts(quoted * Math.sqrt(1000))).toEqual([]);
    expect(await doubts(`${quoted / 100} MPa√m`)).toEqual([]);
  });
});

test.each([
  [{ 'materials.0.Gc': 1 }, /KIc: the toughness is given in two ways/],
  [{ 'materials.0.KIc': -1 }, /KIc is -1. It must be above 0/],
  [{ 'materials.0.KIc': '1 MPa√m', units: {} }, /has a unit, and the case's own are not known/],
  [{ 'materials.0.strength': 70 }, /or set model.length to auto/],
  [{ 'model.length': 'auto', 'materials.0.strength': '70 + x' }, /do not vary/],
  [
    {
      'model.length': 'auto',
      'materials.0.strength': 70,
      groups: { end: 'x > 1' },
      'materials.1': { group: 'end', strength: 30 },
    },
    /AT1 has one length for the whole part/,
  ],
  [
    {
      'model.length': 'auto',
      'materials.0.strength': 70,
      mesh: { polygon: { outline: { from: [0, 0], to: [500, 500] } } },
    },
    /automatic length is 0.066.*remove strength.*mesh.adapt/,
  ],
])('refuses %j', async (set, message) => {
  await expect(checked(set)).rejects.toThrow(message);
});

describe('correctToughness', () => {
  test.each([
    ['AT1', 8 / 3],
    ['AT2', 2],
  ])('makes a crack of %s cost the Gc given', async (damage, c) => {
    const cost = async (set) => {
      const cut = { ...STRIP, cracks: [{ points: [[1.02, 0], [1.02, 0.2]] }], time: [{ to: 1e-9, step: 1e-9 }] }; // prettier-ignore
      return (
        (await simulate(cut, { set: { 'model.damage': damage, ...set } })).last.fracture_energy / (0.2 * Gc)
      );
    };
    expect(await cost({})).toBeCloseTo(1, 1.6);
    expect(await cost({ version: 1 })).toBeCloseTo(1 + 0.4 / c, 1.6);
  });

  test('is for the finest cells of a mesh that adapts, and the fine cells of a graded one', async () => {
    const factor = async (mesh) => (await checked({ mesh })).outlook.toughnessFactor;
    const polygon = { outline: { from: [0, 0], to: [4, 1] }, size: 0.3 };
    expect(await factor({ polygon, adapt: true })).toBeCloseTo(1 / (1 + 3 / 32), 12);
    const refine = [{ from: [1.8, 0], to: [2.2, 1], size: 0.025 }];
    expect(await factor({ polygon: { ...polygon, refine } })).toBeCloseTo(1 / (1 + 3 / 32), 1.7);
  });

  test('leaves in the warning of coarse cells only what is not corrected', async () => {
    // (1 + 3/4)/(1 + 3/16), in cells of 2ℓ.
    expect((await checked({ 'model.length': 0.02 })).warnings[0]).toMatch(/about 47% too tough/);
  });

  test('warns of a crack in finer cells than it allowed for', async () => {
    const refine = [{ along: [[1, 0], [1, 1]], within: 0.01, size: 0.01 }]; // prettier-ignore
    const mesh = { polygon: { outline: { from: [0, 0], to: [20, 1] }, size: 0.1, refine, growth: 2 } };
    const cracks = [{ points: [[1, 0], [1, 1]] }]; // prettier-ignore
    const set = {
      mesh,
      cracks,
      'model.damage': 'AT2',
      'model.length': 0.2,
      time: [{ to: 1e-9, step: 1e-9 }],
    };
    expect((await simulate(STRIP, { set })).summary.warnings).toContainEqual(
      expect.stringMatching(/Gc was reduced for cells of size .* costs about 1\d% less/),
    );
  });
});

describe('length: auto', () => {
  const AUTO = { 'model.length': 'auto', 'materials.0.strength': 60 };

  test('is 3 E Gc/8σ² with no correction', async () => {
    const { outlook } = await checked({ ...AUTO, version: 1 });
    expect(outlook).toMatchObject({
      lengthFrom: 'strength',
      length: expect.closeTo((3 * E * Gc) / 8 / 3600, 6),
    });
  });

  test.each([[{}], [{ 'mesh.adapt': true }], [{ 'model.damage': 'AT2' }], [{ 'model.damage': 'PF-CZM' }]])(
    'keeps both the strength and the toughness, with %j',
    async (set) => {
      const { strength, effectiveGc } = await checked({ ...AUTO, 'materials.0.strength': 30, ...set });
      expect([strength[0], effectiveGc]).toEqual([expect.closeTo(30, 3), expect.closeTo(Gc, 5)]);
    },
  );

  test('breaks a bar at the strength, resumes, and is stored', async () => {
    const [path, out] = [writeCase(STRIP), scratchFolder()];
    const options = {
      out,
      threads: 1,
      set: {
        ...AUTO,
        time: [
          { to: 0.039, step: 0.039 },
          { to: 0.041, step: 0.0005 },
        ],
      },
    };
    await run(path, { ...options, steps: 2 });
    const { peakForce, length } = await run(path, { ...options, resume: true });
    expect(peakForce / 0.2).toSatisfy((stress) => stress > 59.2 && stress < 60.01);
    expect((await readStoredRun(out, () => undefined)).loaded.values.model.length).toBe(length);
  });

  test('follows the geometry, and says what governs', async () => {
    const plate = (a) => ({ polygon: { outline: { from: [0, 0], to: [40, 40] }, slits: [[[20, 40], [20, 40 - a]]] }, adapt: true }); // prettier-ignore
    const long = await checked({ 'model.length': 'auto', mesh: plate(10) });
    expect(long.outlook).toMatchObject({
      lengthFrom: 'geometry',
      length: 0.4,
      crack: 10,
      governs: 'toughness',
    });
    const short = await checked({ ...AUTO, 'materials.0.strength': 10, mesh: plate(0.5) });
    expect(short.outlook).toMatchObject({
      governs: 'strength',
      transition: expect.closeTo(3.2 ** 2 / Math.PI, 3),
    });
    expect(Object.fromEntries(describeOutlook(short.outlook, short)).material).toMatch(/1.01 MPa√m/);
    // A fixed mesh of 0.04 resolves no less than 0.08.
    expect((await checked({ 'model.length': 'auto' })).outlook.length).toBe(0.08);
  });
});
