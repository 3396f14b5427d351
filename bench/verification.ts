// The figures of docs/verification.md: the notched plates beside FEniCSx, and Winkler's panel.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../app/index.ts';
import { readHistory } from '../app/results/read-history.ts';

/** By the name of each FEniCSx result: the example, and the changes to it. */
export const NOTCHED_CASES: Record<string, [example: string, set: Record<string, unknown>]> = {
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

const REFERENCES = join(import.meta.dirname, '../test/reference/fenicsx');
/** The panel is past its peak by then. */
const WINKLER_STEPS = 18;

async function figuresOf(
  folder: string,
  force: string,
): Promise<Record<'peak' | 'energy' | 'passes', number>> {
  const rows = await readHistory(folder);
  return {
    peak: Number(Math.max(...rows.map((row) => Math.abs(row[force]))).toFixed(2)),
    energy: rows[rows.length - 1].fracture_energy,
    passes: rows.reduce((sum, row) => sum + row.passes, 0),
  };
}

export async function benchVerification(): Promise<void> {
  const out = mkdtempSync(join(tmpdir(), 'crackfield-bench-'));
  const options = { out, overwrite: true, threads: 1 };
  const table: Record<string, object> = {};
  for (const [name, [example, set]] of Object.entries(NOTCHED_CASES)) {
    const { peakAt } = await run(example, { ...options, set: { 'output.every': 0, ...set } });
    const ours = await figuresOf(out, peakAt!.column);
    const theirs = await figuresOf(join(REFERENCES, name), peakAt!.column);
    table[name] = {
      'peak, N': ours.peak,
      "FEniCSx's peak": theirs.peak,
      'fracture energy differs by, %': Number(
        (100 * Math.abs(ours.energy / theirs.energy - 1)).toPrecision(1),
      ),
      passes: ours.passes,
      "FEniCSx's passes": theirs.passes,
    };
  }
  console.log('\nThe notched plates, on one thread');
  console.table(table);
  const { peakForce, peakAt } = await run('l-shaped-panel', { ...options, steps: WINKLER_STEPS });
  console.log(`l-shaped-panel peaks at ${peakForce.toFixed(0)} N and ${peakAt!.displacement.toFixed(2)} mm`);
  rmSync(out, { recursive: true });
}
