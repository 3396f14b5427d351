// References written by hand, whose differences are known exactly.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { compareFolders } from '../../../../app/workflows/compare/compare.ts';
import { scratchFolder } from '../../../cases.ts';

const csv = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => `${row}\n`).join('');

/** A spring that snaps after `snap`, and leaves a crack of size 1. */
export function spring({ steps = 20, snap = 0.61, stiffness = 100, Gc = 20, end = 1 } = {}) {
  return Array.from({ length: Math.round(end * steps) }, (_, index) => {
    const t = (index + 1) / steps;
    const [force, size] = t < snap ? [stiffness * t, 0] : [0, 1];
    return {
      t,
      'top.force_y': force,
      elastic_energy: (force * t) / 2,
      fracture_energy: Gc * size,
      crack_size: size,
    };
  });
}

/** A folder of files, each given as text or as rows. */
export function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), Array.isArray(content) ? csv(content) : content);
  return folder;
}

/** The checks by name, and the names of those that failed. */
export async function compared(run, reference, tolerances = {}) {
  const { comparison } = await compareFolders(run, reference, tolerances, expect.fail);
  const failed = comparison.checks.filter(({ status }) => status === 'failed').map(({ name }) => name);
  expect(comparison.passed).toBe(failed.length === 0);
  return {
    ...comparison,
    ...Object.fromEntries(comparison.checks.map((check) => [check.name, check])),
    failed,
  };
}

/** A plate with an edge crack at the height y0, which breaks in about 12 of its 16 steps. */
export const BREAKING = {
  title: 'A breaking plate',
  units: { length: 'mm', force: 'N' },
  parameters: { y0: 0.5 },
  mesh: { rectangle: { from: [0, 0], to: [1, 1], divisions: [20, 20] } },
  model: { kinematics: 'plane-strain', length: 0.1 },
  materials: [{ E: 210000, nu: 0.3, Gc: 2.7 }],
  cracks: [{ points: [[0, 'y0'], [0.4, 'y0']] }], // prettier-ignore
  boundaries: [
    { group: 'bottom', displacement: { x: 0, y: 0 } },
    { group: 'top', displacement: { y: 't' } },
  ],
  time: [{ to: 0.008, step: 0.0005 }],
  coupling: { tolerance: 1e-3 },
  output: { every: 0 },
};
