import { describeFileFault } from '../../base/errors.ts';
import { CaseError, type Fault } from '../../case/case-document.ts';

/** Any error, as the page shows it. */
export function faultsOf(error: unknown): Fault[] {
  if (error instanceof CaseError) return error.faults;
  // By name, since another bundle has its own copies of the classes.
  const expected = error instanceof Error && ['InputError', 'NumericalError'].includes(error.name);
  const message = expected
    ? error.message
    : (describeFileFault(error) ?? `crackfield itself failed: ${String(error)}`);
  return [{ path: [], message }];
}
