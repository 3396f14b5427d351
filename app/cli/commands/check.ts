import { FIELD_NAMES } from '../../../fem/model/fields.ts';
import type { CheckOptions, CheckReport } from '../../base/api.ts';
import { describeOutlook } from '../../base/outlook-wording.ts';
import { counted, describeKinematics, rounded, roundedRange } from '../../base/wording.ts';
import { parseSetting } from '../../case/case-document.ts';
import { formatBytes } from '../../case/memory-limit.ts';
import { checkCase } from '../../run/check-case.ts';
import { describeImplications } from '../../run/implications.ts';
import { print, reportWarning, table } from '../terminal/terminal.ts';

export type CheckFlags = Omit<CheckOptions, 'set'> & {
  set?: string[];
  exportMatrices?: string;
  json?: boolean;
};

function describe(report: CheckReport): string {
  const { resolution, spectrum, methods, unknowns, warnings } = report;
  const range = (unit: number): string =>
    roundedRange([resolution.smallestCell / unit, resolution.largestCell / unit], 3);
  const systems = FIELD_NAMES.filter((name) => unknowns[name] > 0).flatMap((name): [string, string][] => {
    const { method, ordering } = methods[name];
    const proof = report.provedDefinite[name]
      ? 'positive definite, by Cholesky'
      : 'too large for the exact test';
    const row: [string, string] = [
      name,
      `${counted(unknowns[name], 'unknown')}; ${proof}; ${method}${ordering ? `, ${ordering}` : ''}`,
    ];
    if (!spectrum) return [row];
    const { lambdaMin, lambdaMax, conditionNumber } = spectrum[name];
    return [
      row,
      [
        '',
        `λmin ${rounded(lambdaMin)}, λmax ${rounded(lambdaMax)}, condition number ${rounded(conditionNumber)}`,
      ],
    ];
  });
  const rows = table([
    ['model', `${describeKinematics(report)}; ${counted(report.steps, 'step')}`],
    ['mesh', `${counted(report.nodes, 'node')}, ${counted(report.cells, 'cell')}`],
    ['groups', Object.keys(report.groups).join(', ')],
    [
      'resolution',
      `cell size ${range(1)}${report.stressAnalysis ? '' : `, which is ${range(resolution.length)} times the length`}`,
    ],
    ...describeImplications(report, report),
    ...describeOutlook(report.outlook, report),
    ['supports', 'every rigid motion is stopped'],
    [
      'SPD',
      `${report.stressAnalysis ? 'the moduli are admissible; the matrix is' : 'moduli and initial damage are admissible; both matrices are'} symmetric, with a positive diagonal`,
    ],
    ...systems,
    ['memory', `about ${formatBytes(report.memory.total)}`],
  ]);
  return `${report.title}\n${rows}\nReady to run${warnings.length > 0 ? `, with ${counted(warnings.length, 'warning')}` : ''}.`;
}

export async function checkCommand(file: string, { set = [], json, ...options }: CheckFlags): Promise<void> {
  const report = await checkCase(file, { ...options, onWarning: reportWarning }, set.map(parseSetting));
  print(json ? JSON.stringify(report, null, 2) : describe(report));
  if (!json && options.exportMatrices) print(`The matrices are in ${options.exportMatrices}`);
}
