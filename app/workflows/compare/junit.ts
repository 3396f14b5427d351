import { create } from 'xmlbuilder2';
import { describeCheck } from './describe.ts';
import type { Check, Comparison } from './types.ts';

/** A test case for each check, as CI servers read them. */
export function junitXml({ run, reference, checks }: Comparison): string {
  const count = (status: Check['status']): number => checks.filter((check) => check.status === status).length;
  const totals = { tests: checks.length, failures: count('failed'), errors: 0 };
  const suite = create({ encoding: 'UTF-8', invalidCharReplacement: '\uFFFD' })
    .ele('testsuites', { name: 'crackfield compare', ...totals })
    .ele('testsuite', { name: `${run} against ${reference}`, ...totals, skipped: count('skipped') });
  for (const check of checks) {
    const testCase = suite.ele('testcase', { name: check.name, classname: run });
    const message = describeCheck(check);
    if (check.status === 'failed') testCase.ele('failure', { message, type: 'difference' }).txt(message);
    else if (check.status === 'skipped') testCase.ele('skipped', { message });
    else testCase.ele('system-out').txt(message);
  }
  return `${suite.end({ prettyPrint: true })}\n`;
}
