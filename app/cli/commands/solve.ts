import { MAX_THREADS, Workspace } from '../../../solver/threads/workspace.ts';
import { InputError } from '../../base/errors.ts';
import { quote } from '../../base/suggest.ts';
import { rounded } from '../../base/wording.ts';
import { allThreads } from '../../case/model-source.ts';
import { writeArray } from '../../formats/matrices/write-matrix-market.ts';
import { assertWritable } from '../../formats/output-files.ts';
import { assertCount } from '../../run/study.ts';
import { readProblem } from '../../workflows/matrices/linear-problem.ts';
import { parseMethodChoice } from '../../workflows/matrices/method-choice.ts';
import { solveProblem } from '../../workflows/matrices/solve-problem.ts';
import { print, reportWarning, table } from '../terminal/terminal.ts';

export interface SolveFlags {
  rhs?: string;
  method: string;
  option?: string[];
  tolerance: string;
  out?: string;
  threads?: number;
  json?: boolean;
}

function parseTolerance(text: string): number {
  const tolerance = Number(text);
  if (tolerance >= 1e-15 && tolerance < 1) return tolerance;
  throw new InputError(`--tolerance is ${quote(text)}. Give a number from 1e-15 to below 1, such as 1e-8.`);
}

function describe(value: unknown): string {
  if (typeof value === 'number')
    return Number.isInteger(value) ? value.toLocaleString('en') : rounded(value, 3);
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .map(([key, part]) => `${key} ${describe(part)}`)
    .join(', ');
}

export async function solveCommand(file: string, flags: SolveFlags): Promise<void> {
  const { rhs, out, threads = allThreads() } = flags;
  assertCount('threads', threads, MAX_THREADS);
  const tolerance = parseTolerance(flags.tolerance);
  const choice = parseMethodChoice(flags.method, flags.option ?? []);
  if (out !== undefined) assertWritable(out, { inputs: rhs === undefined ? [file] : [file, rhs] });
  const workspace = new Workspace({ threads });
  try {
    const problem = await readProblem(file, rhs);
    const { x, used, facts, warnings, ...figures } = await solveProblem(
      file,
      workspace,
      problem,
      choice,
      tolerance,
    );
    warnings.forEach(reportWarning);
    if (out !== undefined)
      writeArray(out, `Solved by ${used.method}; relative residual ${figures.residual}`, x);
    const report = { ...used, rows: problem.a.rows, columns: problem.a.columns, ...figures, ...facts };
    if (flags.json) return print(JSON.stringify({ ...report, warnings }, null, 2));
    const lines = Object.entries(report)
      .filter(([key]) => key !== 'partial')
      .map(
        ([key, value]) =>
          [key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`), describe(value)] as const,
      );
    const ending =
      out === undefined ? 'Give --out FILE.mtx to keep the solution.' : `The solution is in ${out}`;
    print(`Solved ${file}${rhs === undefined ? ', with b = A·1' : ''}\n${table(lines)}\n${ending}`);
  } finally {
    await workspace.close();
  }
}
