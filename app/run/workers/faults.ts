import { describeFileFault } from '../../base/errors.ts';
import { CaseError, type Fault } from '../../case/case-document.ts';

/** A worker died, or its job failed through no fault of the input. */
export class Crash extends Error {
  override readonly name = 'Crash';
}

/** Any error, as it passes between processes and as the page shows it. */
export function faultsOf(error: unknown): Fault[] {
  if (error instanceof CaseError) return error.faults;
  // By name, since another bundle has its own copies of the classes.
  const expected = error instanceof Error && ['InputError', 'NumericalError', 'Crash'].includes(error.name);
  const message = expected
    ? error.message
    : (describeFileFault(error) ?? `crackfield itself failed: ${String(error)}`);
  return [{ path: [], message }];
}
