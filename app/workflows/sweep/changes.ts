// Holds a command that resumes a sweep against the sweep that was started. One table must never mix two models.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { group } from 'd3-array';
import { InputError, withFiles } from '../../base/errors.ts';
import { caseChanges, describeChange } from '../../case/case-changes.ts';
import { BaseCase } from './base-case.ts';
import { sha256 } from './check-task.ts';
import type { Design } from './design.ts';
import { commandFor } from './records/folder.ts';
import { describeRun } from './records/table.ts';
import type { RunDesign, SweepPlan } from './records/types.ts';
import type { Choice } from './run-table.ts';

/** Of a file named by its path from the case; empty if there is none. */
export function fingerprint(base: BaseCase, file: string): string {
  const path = resolve(dirname(base.path), file);
  return existsSync(path) ? sha256(withFiles(`read ${path}`, () => readFileSync(path))) : '';
}

/** Comments, layout and the values that are varied anyway may change. */
function changeInCase(plan: SweepPlan, base: BaseCase): string | undefined {
  const varied = Object.entries(plan.runs[0].values).filter(([path]) =>
    plan.runs.every(({ values }) => path in values),
  );
  const [before, now] = [plan.case, base].map(
    ({ text, settings }) => new BaseCase(base.path, text, [...settings, ...varied]).data,
  );
  const change = caseChanges(before, now).at(0);
  if (change) return `${change.path.join('.')} ${describeChange(change)}`;
  const mesh = Object.entries(plan.meshFiles).find(([file, sum]) => fingerprint(base, file) !== sum);
  return mesh && `its mesh ${mesh[0]} has changed`;
}

/** The runs that the design adds to the plan. Throws if it differs in any other way. */
export function addedRuns(folder: string, plan: SweepPlan, { base, paths, runs }: Design): Choice[] {
  const refuse = (change: string): InputError =>
    new InputError(
      `this is not the sweep that was started in ${folder}: ${change}. To finish that one as it was, name its folder ` +
        `in place of the case: ${commandFor(folder, '--resume')}. To start anew, use another --out, or --overwrite.`,
    );
  const change = changeInCase(plan, base);
  if (change) throw refuse(change);
  if (runs.length === 0) return [];
  if (!isDeepStrictEqual(paths.toSorted(), plan.paths.toSorted()))
    throw refuse(`that one varies ${plan.paths.join(', ')}`);
  const key = ({ values }: RunDesign): string => JSON.stringify(paths.map((path) => values[path]));
  const unmatched = group(plan.runs, key);
  const added = runs.filter((run) => !unmatched.get(key(run))?.shift());
  const dropped = [...unmatched.values()].flat().at(0);
  if (dropped) throw refuse(`it lacks ${describeRun(dropped)}`);
  return added;
}
