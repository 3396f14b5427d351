import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Warn } from '../../../meshes/warn.ts';
import { InputError } from '../../base/errors.ts';
import { readLimited } from '../../base/text-file.ts';
import { assertWritable, writeOutput } from '../../formats/output-files.ts';
import { assertResultFolder } from '../../results/read-summary.ts';
import { isReport, REPORT_FILE } from '../../results/report-file.ts';
import { isSweepFolder } from '../sweep/records/folder.ts';
import { htmlDocument } from './document.tsx';
import { gatherRun } from './gather-run.ts';
import { gatherSweep } from './gather-sweep.ts';
import { RunPage } from './run-page.tsx';
import { SweepPage } from './sweep-page.tsx';

const MAX_MEGABYTES = 1000;

interface ReportOptions {
  /** By default report.html, in the folder. */
  out?: string;
  /** Told of each damaged file that the report does without. */
  onWarning?: Warn;
}

function assertReplaceable(path: string): void {
  assertWritable(path, { endings: ['.html'] });
  if (existsSync(path) && !isReport(readLimited(path, 'report', MAX_MEGABYTES)))
    throw new InputError(
      `${path} is there already, and is not a report. Move it, or name another file with --out.`,
    );
}

/** Writes the report of a run's or a sweep's folder, in place of an earlier one. Returns its path. */
export async function writeReport(folder: string, options: ReportOptions = {}): Promise<string> {
  const { out = join(folder, REPORT_FILE), onWarning } = options;
  if (!isSweepFolder(folder)) assertResultFolder(folder);
  assertReplaceable(out);
  const gaps = new Set<string>();
  const warn: Warn = (warning) => {
    if (!gaps.has(warning)) onWarning?.(warning);
    gaps.add(warning);
  };
  if (isSweepFolder(folder)) {
    const sweep = await gatherSweep(folder, warn);
    writeOutput(out, htmlDocument(sweep.title, <SweepPage sweep={sweep} />, [...gaps]));
  } else {
    const run = await gatherRun(folder, warn);
    writeOutput(out, htmlDocument(run.summary.title, <RunPage run={run} />, [...gaps]));
  }
  return out;
}
