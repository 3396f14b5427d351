import { expect, test } from 'vitest';
import { readMiddle } from '../../app/results/stored-crack.ts';
import { distances } from '../../app/workflows/compare/nearest.ts';
import { NOTCHED_CASES } from '../../bench/verification.ts';
import { runAgainstFenicsx } from './agreement.ts';

// A staggered scheme may take any route to convergence, so the measures are an engineer's.
const TOLERANCES = {
  peak: 0.01,
  rise: 0.01,
  force: 0.01,
  'elastic-energy': 0.04,
  'fracture-energy': 0.04,
  path: 0.02,
  delay: 0,
};

/** The distance within which 95% of some points have one of the others. */
const gap = (points, others) =>
  distances(points, others).toSorted((a, b) => a - b)[Math.floor(0.95 * points.length)] ?? Infinity;

async function compare(name, more = {}) {
  const [example, set] = NOTCHED_CASES[name];
  const options = {
    threads: 1,
    set: { output: { every: 0, crackPath: true, wholeGrips: true }, ...set, ...more },
  };
  const { summary, checks, pair, cracks } = await runAgainstFenicsx(name, example, options, TOLERANCES);
  const [ours, theirs] = pair.map(({ rows }) => rows);
  expect(ours.map(({ t }) => t)).toEqual(theirs.map(({ t }) => expect.closeTo(t, 10)));

  // Beyond the command's checks: crack.csv as it was written, and values with no step's grace.
  const line = (await readMiddle(pair[0].folder))?.lines.flat() ?? [];
  const energy = checks['fracture-energy'];
  const { column } = summary.peakAt;
  const rising = theirs.slice(0, theirs.findIndex((row) => row[column] === checks.peak.reference) - 1);
  const further = {
    'each rising step': rising.every(
      (row, step) => Math.abs(ours[step][column] - row[column]) <= TOLERANCES.rise * checks.peak.reference,
    ),
    line: Math.max(gap(line, cracks[1].nodes), gap(cracks[1].nodes, line)) <= TOLERANCES.path,
    'last energy': Math.abs(energy.run / energy.reference - 1) <= energy.tolerance,
  };
  const passes = (rows) => rows.reduce((sum, row) => sum + row.passes, 0);
  return {
    faults: [
      ...Object.keys(checks).filter((check) => checks[check].status !== 'passed'),
      ...Object.keys(further).filter((check) => !further[check]),
    ],
    warnings: summary.warnings,
    passRatio: passes(ours) / passes(theirs),
  };
}

test('notched-tension agrees with FEniCSx, in at most half the passes of plain alternation', async () => {
  const { passRatio, ...result } = await compare('notched-tension');
  expect(result).toEqual({ faults: [], warnings: [] });
  expect(passRatio).toBeLessThanOrEqual(0.5);
});

test.runIf(process.env.CI)('with a Gc that is wrong by 10%, it does not', async () => {
  const { faults } = await compare('notched-tension', { 'materials.0.Gc': 2.43 });
  expect(faults).toEqual(
    expect.arrayContaining([
      'peak',
      'rise',
      'each rising step',
      'fracture-energy',
      'last energy',
      'toughness',
    ]),
  );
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
