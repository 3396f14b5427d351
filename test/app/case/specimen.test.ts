import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCase } from '../../../app/case/load-case.ts';
import { critical } from '../../../app/case/specimen-handbook.ts';
import { check } from '../../../app/index.ts';
import { crackfield, simulate, writeCase } from '../../cases.ts';

const [E, nu, KIc] = [3000, 0.35, 32];
const caseOf = (type, crack, rest = {}) => ({
  version: 2,
  mesh: { specimen: { type, width: 50, crack } },
  materials: [{ E, nu, KIc }],
  ...rest,
});
const UNIT = { KIc: 1, modulus: 1, thickness: 1 };

// K B √W/P as the standards tabulate it, and for the strips from F(1/2) = 2.83 and 1.187.
test.each([
  ['compact-tension', 0.5, 9.66],
  ['three-point-bend', 0.5, 4 * 2.66],
  ['single-edge-tension', 0.5, 2.83 * Math.sqrt(Math.PI / 2)],
  ['centre-cracked-tension', 0.25, 1.187 * Math.sqrt(Math.PI / 4)],
])('the handbook has the tabulated K for %s', (type, crack, expected) => {
  expect(1 / critical({ type, width: 1, crack }, UNIT).force / expected).toBeCloseTo(1, 2);
});

test.each([
  ['three-point-bend', 15, 1],
  ['single-edge-tension', 20, 1],
  ['centre-cracked-tension', 12.5, 1],
  ['double-cantilever', 20, 1],
  // A snapshot of our own: rigid bores stiffen the arms.
  ['compact-tension', 25, 0.89],
])('an elastic %s opens as the handbook says', async (type, crack, expected) => {
  const { summary, last } = await simulate(caseOf(type, crack, { model: { damage: 'none' } }));
  const { opening, force } = critical({ type, width: 50, crack }, { ...UNIT, modulus: E / (1 - nu ** 2) });
  expect(last['mouth.opening'] / summary.peakForce / (opening / force)).toBeCloseTo(expected, 1.3);
  expect(summary.warnings).toEqual([]);
});

test.runIf(process.env.CI)(
  'compact tension peaks at the standard’s load, and its report says so',
  { timeout: 120_000 },
  async () => {
    const set = {
      'mesh.specimen.size': 2,
      'model.thickness': 10,
      'stop.forceFraction': 0.97,
      'output.every': 0,
    };
    const { summary, out } = await simulate(caseOf('compact-tension', 25), { set });
    const expected = (KIc * 10 * Math.sqrt(50)) / 9.659;
    expect(Math.abs(summary.peakForce / expected - 1)).toBeLessThan(0.04);
    expect(summary).toMatchObject({ warnings: [], stoppedEarly: true });
    expect(crackfield(['report', out]).status).toBe(0);
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toMatch(/peak, for a sharp crack[^<]*234\.3/);
  },
);

test('an entry of boundaries replaces the fixture of its group', async () => {
  const boundaries = [{ group: 'upper-pin', rigid: true, displacement: { x: 0 }, force: { y: '7*t' } }];
  const rest = { model: { damage: 'none' }, boundaries, time: [{ to: 1, step: 1 }] };
  const { last } = await simulate(caseOf('compact-tension', 25, rest), { set: { 'mesh.specimen.size': 3 } });
  expect(last['lower-pin.force_y']).toBeCloseTo(-7, 6);
});

test.each([
  [{ 'mesh.specimen.crack': 49 }, /mesh.specimen.crack.*Give from 12.5 to 40/],
  [{ 'mesh.specimen.type': 'centre-cracked-tension' }, /half of the crack's length/],
  [{ 'mesh.specimen.type': 'compact' }, /compact-tension/],
  [{ 'mesh.specimen.height': 5 }, /standard proportions/],
  [{ 'mesh.specimen.type': 'double-cantilever', 'mesh.specimen.height': 20 }, /too stout/],
  [{ 'model.kinematics': '3d' }, /a specimen is 2D/],
  [{ 'mesh.file': 'part.msh' }, /brings its own mesh/],
  [{ 'materials.0.E': '3000 + x' }, /Give that, or give time/],
])('refuses %j', async (set, message) => {
  await expect(check(writeCase(caseOf('compact-tension', 25)), { set })).rejects.toThrow(message);
});

const pin = (entry) => ({ boundaries: [{ group: 'upper-pin', ...entry }] });
const forced = pin({ rigid: true, displacement: { x: 0 }, force: { y: '7*t' } });
const strong = (strength) => ({ materials: [{ E, nu, KIc, strength }] });

test.each([
  [13, {}, [/^doubt.*a\/W = 0.26.*at least 16$/]],
  [16, {}, []],
  [25, pin({ displacement: { x: 0, y: 't' } }), [/^doubt.*now a clamp/]],
  [25, pin({ rigid: false, displacement: { x: 0, y: 't' } }), []],
  [25, pin({ force: { y: 7 } }), [/replaces.*no longer rigid, and is no longer held along x/]],
  [25, pin({ rigid: true, force: { y: 7 } }), [/The group is no longer held along x/]],
  [25, forced, [/^doubt.*default steps end at/]],
  [25, { ...forced, time: [{ to: 1, step: 1 }] }, []],
  [25, strong(70), [/^harmless.*strength is not used/]],
  [25, strong(4), [/^doubt.*strength is not used.*over 102/]],
])('an elastic compact specimen with a = %d and %j has its warnings', async (crack, rest, expected) => {
  const warnings: string[] = [];
  const path = writeCase(caseOf('compact-tension', crack, { model: { damage: 'none' }, ...rest }));
  await loadCase(path, [], (text, weight) => warnings.push(`${weight ?? 'doubt'}: ${text}`));
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});
