import type { CheckOptions, CheckReport, RunOptions, Summary } from './base/api.ts';
import { InputError } from './base/errors.ts';
import { checkCase } from './run/check-case.ts';
import { runCase } from './run/run-case.ts';

export { NumericalError } from '../fem/model/errors.ts';
export type { CheckOptions, CheckReport, RunOptions, Summary } from './base/api.ts';
export { InputError };

function named(fileOrExample: unknown): string {
  if (typeof fileOrExample === 'string') return fileOrExample;
  throw new InputError(
    `the case is of type ${typeof fileOrExample}. Give the path of a case file, or an example's name.`,
  );
}

/**
 * Runs a case file, or a built-in example by name, and writes its result folder. Rejects with an
 * `InputError` or a `NumericalError`. An aborted run resolves, with the status `interrupted`.
 */
export async function run(fileOrExample: string, options: RunOptions = {}): Promise<Summary> {
  return runCase(named(fileOrExample), options);
}

/** Does everything short of running. Rejects with an `InputError` if the case cannot run. */
export async function check(fileOrExample: string, options: CheckOptions = {}): Promise<CheckReport> {
  return checkCase(named(fileOrExample), options);
}
