// sweep.csv. It holds no times, so the same sweep gives the same file wherever it runs.
import { join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { withFiles } from '../../../base/errors.ts';
import { writeWhole } from '../../../base/whole-files.ts';
import { valueText } from '../../../base/wording.ts';
import { SWEEP_FILES } from './folder.ts';
import type { Headline, Sweep, SweepRun } from './types.ts';

const RESULTS: (keyof Headline)[] = [
  'peak_force',
  'peak_displacement',
  'peak_t',
  'elastic_energy',
  'fracture_energy',
  'crack_size',
  'max_damage',
];
/** These come last, so that the other columns keep their places. */
const LATER_RESULTS: (keyof Headline)[] = ['crack_length', 'failure_load', 'still_rising'];
/** Only a sweep of stress analyses has these. */
const STRESSES: (keyof Headline)[] = ['max_von_mises_stress', 'max_principal_stress'];

/** "run-007 (materials.0.Gc = 3)" */
export function describeRun({ name, values }: Pick<SweepRun, 'name' | 'values'>): string {
  const settings = Object.entries(values).map(
    ([path, value]) => `${path} = ${valueText(value).slice(0, 60)}`,
  );
  return `${name} (${settings.join(', ')})`;
}

function cell(value: unknown): string | number | undefined {
  if (value === undefined || typeof value === 'number') return value;
  return valueText(value)
    .replace(/\p{Cc}+/gu, ' ')
    .trim();
}

export function writeTable({ folder, paths, runs }: Sweep): void {
  const labelled = runs.some(({ label }) => label !== undefined);
  const later = [
    ...LATER_RESULTS,
    ...STRESSES.filter((column) => runs.some(({ results }) => results?.[column] !== undefined)),
  ];
  const header = [
    'run',
    ...paths,
    'status',
    ...RESULTS,
    'steps',
    'warnings',
    'error',
    ...(labelled ? ['label'] : []),
    ...later,
  ];
  const rows = runs.map(({ name, values, status, results, steps, warnings, error, label }) =>
    [
      name,
      ...paths.map((path) => values[path]),
      status,
      ...RESULTS.map((column) => results?.[column]),
      steps,
      warnings,
      error,
      ...(labelled ? [label] : []),
      ...later.map((column) => results?.[column]),
    ].map(cell),
  );
  // Text that begins like a formula is escaped, and a negative number is not.
  const text = stringify([header, ...rows], {
    escape_formulas: true,
    quoted_match: /;/,
    cast: { number: (value) => ({ value: String(value), escape_formulas: false }) },
  });
  const path = join(folder, SWEEP_FILES.table);
  withFiles(`write ${path}`, () => writeWhole(path, text));
}
