import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../app/index.ts';
import { readFields, readTable, scratchFolder } from '../cases.ts';

const CASES = {
  'notched-tension': ['notched-tension', {}],
  'notched-tension-at1': [
    'notched-tension',
    {
      'model.damage': 'AT1',
      'model.split': 'volumetric-deviatoric',
      'model.irreversibility': 'bounds',
      'time.1': { to: 0.007, step: 0.00005 },
    },
  ],
  'notched-shear': ['notched-shear', {}],
  'notched-shear-spectral': ['notched-shear', { 'model.hybrid': false }],
};
// A staggered scheme may take any route to convergence, so the measures are an engineer's.
const ALLOWED = { peak: 0.01, rise: 0.01, energy: 0.04, brokenNodes: 0.02, line: 0.02 };

/** The distance within which 95% of some points have one of the others. */
function gap(points, others) {
  const nearest = points.map(({ x, y }) =>
    Math.min(...others.map((other) => Math.hypot(other.x - x, other.y - y))),
  );
  return nearest.toSorted((a, b) => a - b)[Math.floor(0.95 * nearest.length)] ?? Infinity;
}

async function compare(name, more = {}) {
  const [example, set] = CASES[name];
  const out = scratchFolder();
  const summary = await run(example, {
    out,
    threads: 1,
    set: { output: { every: 0, crackPath: true }, ...set, ...more },
  });
  const [ours, theirs] = [out, `test/reference/fenicsx/${name}`].map((folder) =>
    readTable(join(folder, 'history.csv')),
  );
  expect(ours.map(({ t }) => t)).toEqual(theirs.map(({ t }) => expect.closeTo(t, 10)));
  const { column } = summary.peakAt;
  const forces = theirs.map((row) => row[column]);
  const peak = Math.max(...forces);
  const rising = forces.slice(0, forces.indexOf(peak) - 1);
  const { points, damage } = readFields(out);
  const broken = [...damage.keys()]
    .filter((node) => damage[node] > 0.9)
    .map((node) => ({ x: points[3 * node], y: points[3 * node + 1] }));
  const expected = readTable(`test/reference/fenicsx/${name}/broken-nodes.csv`);
  const line = broken.length > 0 ? readTable(join(out, 'crack.csv')) : [];
  const differences = {
    peak: Math.abs(summary.peakForce / peak - 1),
    rise: Math.max(...rising.map((force, step) => Math.abs(ours[step][column] - force) / peak)),
    energy: Math.abs(ours.at(-1).fracture_energy / theirs.at(-1).fracture_energy - 1),
    brokenNodes: Math.max(gap(broken, expected), gap(expected, broken)),
    line: Math.max(gap(line, expected), gap(expected, line)),
  };
  const passes = (rows) => rows.reduce((sum, row) => sum + row.passes, 0);
  return {
    faults: Object.keys(ALLOWED).filter((measure) => !(differences[measure] <= ALLOWED[measure])),
    warnings: summary.warnings,
    passRatio: passes(ours) / passes(theirs),
  };
}

test('notched-tension agrees with FEniCSx, in at most half the passes of plain alternation', async () => {
  const { passRatio, ...result } = await compare('notched-tension');
  expect(result).toEqual({ faults: [], warnings: [] });
  expect(passRatio).toBeLessThanOrEqual(0.5);
});

test('with a Gc that is wrong by 10%, it does not', async () => {
  const { faults } = await compare('notched-tension', { 'materials.0.Gc': 2.43 });
  expect(faults).toEqual(expect.arrayContaining(['peak', 'rise', 'energy']));
});

test('notched-tension-at1 agrees with FEniCSx', async () => {
  expect(await compare('notched-tension-at1')).toMatchObject({ faults: [], warnings: [] });
});

test.for(['notched-shear', 'notched-shear-spectral'])(
  '%s agrees with FEniCSx',
  { timeout: 600_000 },
  async (name, { skip }) => {
    skip(!process.env.CI, 'slow: set CI=1 to run it');
    expect(await compare(name)).toMatchObject({ faults: [], warnings: [] });
  },
);
