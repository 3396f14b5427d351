// The table of docs/specimens.md: each specimen, from its dimensions, E, ν and KIc alone, beside the handbook.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extent } from 'd3-array';
import { critical, type Specimen, type SpecimenType } from '../app/case/specimen-handbook.ts';
import { run } from '../app/index.ts';

const [E, nu, KIc, width] = [3000, 0.35, 32, 50];
const MATERIAL = { KIc, modulus: E / (1 - nu ** 2), thickness: 1 };
const CRACKS: Record<SpecimenType, number[]> = {
  'compact-tension': [20, 25, 30],
  'three-point-bend': [20, 25, 30],
  'single-edge-tension': [20, 25, 30],
  'centre-cracked-tension': [10, 12.5, 15],
  'double-cantilever': [15, 20, 25],
};

const percent = (ratio: number): number => Number((100 * (ratio - 1)).toFixed(1));

/** The handbook's force on the growing crack whose length, as in a test, is read from the mouth's compliance. */
function forceAt(specimen: Specimen, compliance: number): number {
  let crack = 0.9 * specimen.crack;
  let state = critical(specimen, MATERIAL, crack);
  while (state.opening / state.force < compliance)
    state = critical(specimen, MATERIAL, (crack += width / 1e4));
  return state.force;
}

export async function measureSpecimen(
  specimen: Specimen,
  set: Record<string, unknown> = {},
): Promise<object> {
  const folder = mkdtempSync(join(tmpdir(), 'crackfield-bench-'));
  const path = join(folder, 'case.yaml');
  writeFileSync(
    path,
    JSON.stringify({ version: 2, mesh: { specimen }, materials: [{ E, nu, KIc }], output: { every: 0 } }),
  );
  const rows: Record<string, number>[] = [];
  const summary = await run(path, {
    out: join(folder, 'out'),
    threads: 1,
    set,
    onStep: (row) => rows.push(row),
  });
  rmSync(folder, { recursive: true });
  const curve = rows.map((row) => {
    const force = Math.abs(row[summary.peakAt!.column]);
    return { force, compliance: row['mouth.opening'] / force, growth: row.crack_length };
  });
  const peak = critical(specimen, MATERIAL);
  const offset = curve[0].compliance - peak.opening / peak.force;
  const tips = specimen.type === 'centre-cracked-tension' ? 2 : 1;
  const growing = curve.slice(summary.peakAt!.step);
  const span = (expected: (point: (typeof curve)[number]) => number): string =>
    extent(growing, (point) => percent(point.force / expected(point))).join(' to ');
  return {
    'compliance, %': percent(curve[0].compliance / (peak.opening / peak.force)),
    'peak, %': percent(summary.peakForce / peak.force),
    'growth by compliance, %': span(({ compliance }) => forceAt(specimen, compliance - offset)),
    'by crack_length, %': span(
      ({ growth }) => critical(specimen, MATERIAL, specimen.crack + growth / tips).force,
    ),
    grown: Number(curve.at(-1)!.growth.toFixed(1)),
    nodes: summary.nodes,
    seconds: Math.round(summary.seconds),
    warnings: summary.warnings.length,
  };
}

export async function benchSpecimens(): Promise<void> {
  const table: Record<string, object> = {};
  for (const [type, cracks] of Object.entries(CRACKS) as [SpecimenType, number[]][])
    for (const crack of cracks)
      table[`${type}, a = ${crack}`] = await measureSpecimen({ type, width, crack });
  console.log(`\nSpecimens of width ${width}, as they differ from the handbook, on one thread`);
  console.table(table);
}
