// `crackfield compare`. It is a bundle of its own, so that the other commands start without it.
import { InputError } from '../../base/errors.ts';
import { EXIT } from '../../base/exit-codes.ts';
import { assertWritable, isInside, writeOutput } from '../../formats/output-files.ts';
import { compareFolders } from '../../workflows/compare/compare.ts';
import { describeComparison } from '../../workflows/compare/describe.ts';
import { saveReference } from '../../workflows/compare/save-reference.ts';
import { parseTolerances } from '../../workflows/compare/tolerances.ts';
import { print, report, reportWarning } from '../terminal/terminal.ts';

export interface CompareFlags {
  tolerance?: string[];
  picture?: string;
  junit?: string;
  json?: boolean;
  saveReference?: string;
  overwrite?: boolean;
}

function assertOutput(path: string | undefined, ending: string, reference: string): void {
  if (path === undefined) return;
  assertWritable(path, { endings: [ending] });
  if (isInside(path, reference))
    throw new InputError(
      `cannot write ${path}: the reference's folder is never changed. Choose a place outside it.`,
    );
}

async function compare(run: string, reference: string, flags: CompareFlags): Promise<void> {
  const { tolerance = [], picture, junit, json } = flags;
  assertOutput(picture, '.png', reference);
  assertOutput(junit, '.xml', reference);
  const compared = await compareFolders(run, reference, parseTolerances(tolerance), reportWarning);
  const { comparison } = compared;
  print(json ? JSON.stringify(comparison, null, 2) : describeComparison(comparison));
  if (junit) writeOutput(junit, (await import('../../workflows/compare/junit.ts')).junitXml(comparison));
  if (picture)
    writeOutput(
      picture,
      await (await import('../../workflows/compare/overlay-picture.ts')).overlayPicture(compared),
    );
  if (comparison.passed) return;
  if (!json) report(picture ? `The overlay is ${picture}` : 'To see both, add --picture overlay.png');
  process.exitCode = EXIT.shortfall;
}

export async function compareCommand(
  run: string,
  reference: string | undefined,
  flags: CompareFlags,
): Promise<void> {
  const { saveReference: folder, overwrite = false } = flags;
  if (reference !== undefined && folder === undefined) return compare(run, reference, flags);
  if (reference !== undefined || !folder)
    throw new InputError('give either a reference to compare with, or --save-reference DIR to make one.');
  await saveReference(run, folder, overwrite, reportWarning);
  print(`Saved ${run} as the reference ${folder}`);
}
