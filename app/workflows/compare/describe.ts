// A comparison in words.
import { max, range } from 'd3-array';
import { counted, rounded, shortened } from '../../base/wording.ts';
import { RULES } from './tolerances.ts';
import type { Check, Comparison } from './types.ts';

const MAX_CHANGES = 8;
const MAX_VALUE_LENGTH = 50;
const ROUNDING = 1e-13;
const VERDICTS = { passed: 'ok', failed: 'FAILED', skipped: 'skipped' };

function amount({ name }: Check, value?: number): string {
  if (value === undefined || name === 'completion') return '';
  if (value === Infinity) return '∞';
  if (RULES[name].kind === 'part' && value < ROUNDING) return '0%';
  return RULES[name].kind === 'part'
    ? `${rounded(100 * value, 3)}%`
    : rounded(value, name === 'broken-nodes' ? 9 : 3);
}

/** "peak differs by 4.9%, and 1% is allowed (top.force_y)" */
export function describeCheck(check: Check): string {
  const { name, difference, tolerance, detail } = check;
  if (!Number.isFinite(difference)) return `${name}: ${detail ?? check.status}`;
  const where = detail ? ` (${detail})` : '';
  return `${name} differs by ${amount(check, difference)}, and ${amount(check, tolerance)} is allowed${where}`;
}

export function verdict({ passed, checks }: Comparison): string {
  const names = (status: Check['status']): string[] =>
    checks.filter((check) => check.status === status).map(({ name }) => name);
  return passed
    ? `Agrees: ${counted(names('passed').length, 'check')} passed`
    : `Differs in ${names('failed').join(', ')}`;
}

function checkTable(checks: Check[]): string[] {
  const value = (number?: number): string => (number === undefined ? '' : rounded(number, 5));
  const rows = [
    ['check', '', 'run', 'reference', 'difference', 'allowed', ''],
    ...checks.map((check) => [
      check.name,
      VERDICTS[check.status],
      value(check.run),
      value(check.reference),
      amount(check, check.difference),
      amount(check, check.tolerance),
      check.status === 'passed' ? '' : (check.detail ?? '').replaceAll('\n', ' '),
    ]),
  ];
  const widths = range(6).map((column) => max(rows, (row) => row[column].length)!);
  const pad = (cell: string, column: number): string =>
    column < 2 ? cell.padEnd(widths[column]) : cell.padStart(widths[column] ?? 0);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

function changeList({ changes }: Comparison): string[] {
  if (changes.length === 0) return [];
  const shown = (value: string = 'absent'): string => shortened(value, MAX_VALUE_LENGTH);
  const lines = changes
    .slice(0, MAX_CHANGES)
    .map(({ path, run, reference }) => `  ${path}: ${shown(reference)} → ${shown(run)}`);
  const more = changes.length > MAX_CHANGES ? [`  and ${changes.length - MAX_CHANGES} more`] : [];
  return ["Changes from the reference's case:", ...lines, ...more];
}

export function describeComparison(comparison: Comparison): string {
  const { run, reference, defaults, checks } = comparison;
  const alike = defaults === 'close' ? 'the same mesh and steps' : 'another mesh or other steps';
  return [
    `${run} against ${reference}, with the defaults for ${alike}`,
    ...checkTable(checks),
    ...changeList(comparison),
    `${verdict(comparison)}.`,
  ].join('\n');
}
