import type { CheckOptions, CheckReport, RunOptions, Summary } from './api.ts';
import { checkCase } from './check-case.ts';
import { runCase } from './run-case.ts';

export { NumericalError } from '../fem/errors.ts';
export type { CheckOptions, CheckReport, RunOptions, Summary } from './api.ts';
export { InputError } from './errors.ts';

/**
 * Runs a case file, or a built-in example by name, and writes its result folder. Rejects with an
 * `InputError` or a `NumericalError`. An aborted run resolves, with the status `interrupted`.
 */
export function run(fileOrExample: string, options: RunOptions = {}): Promise<Summary> {
  return runCase(fileOrExample, options);
}

/** Does everything short of running. Rejects with an `InputError` if the case cannot run. */
export function check(fileOrExample: string, options: CheckOptions = {}): Promise<CheckReport> {
  return checkCase(fileOrExample, options);
}
