import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { NumericalError } from '../../../fem/model/errors.ts';
import { describeBreak } from '../../../fem/stepping/breakage.ts';
import { formatPoint } from '../../../meshes/geometry.ts';
import type { RunOptions, Summary } from '../../base/api.ts';
import { EXIT } from '../../base/exit-codes.ts';
import { unitOf } from '../../base/units.ts';
import {
  capitalised,
  counted,
  describeKinematics,
  formatDuration,
  rounded,
  withUnit,
} from '../../base/wording.ts';
import { parseSetting } from '../../case/case-document.ts';
import { FILES } from '../../formats/folder-layout.ts';
import { describeLoad, describePeak, endsRising } from '../../results/load-curve.ts';
import { describeStresses } from '../../results/peak-stresses.ts';
import { runCase } from '../../run/run-case.ts';
import { interruption } from '../terminal/interruption.ts';
import { Progress } from '../terminal/progress.ts';
import { canRedraw, print, report, reportWarning, table } from '../terminal/terminal.ts';

export type RunFlags = Omit<RunOptions, 'set'> & { set?: string[]; quiet?: boolean };

function describeIntensity(
  { step, point, k1, k2, k3, criticalFactor }: NonNullable<Summary['intensity']>,
  units: Summary['units'],
): string {
  const [x, y, z = 0] = point;
  const critical = criticalFactor
    ? ` It reaches its toughness at ${rounded(criticalFactor)} times that step's loads.`
    : '';
  return `At step ${step} the crack is most loaded at ${formatPoint([x, y, z], point.length)}, where K I, II and III are ${rounded(k1)}, ${rounded(k2)} and ${withUnit(k3, unitOf('intensity', units))}.${critical}\n`;
}

function describe(summary: Summary, folder: string): string {
  const { steps, seconds, peakForce, peakAt, units, failureLoad, failureBetween } = summary;
  const values = Object.entries(summary.failureValues ?? {}).map(
    ([key, value]) => `${key} at ${rounded(value)}`,
  );
  const failure = failureBetween
    ? `${capitalised(describeBreak(failureBetween))}. Its failure load is ${describeLoad(failureLoad!, peakAt?.column, units)}${peakAt ? ` in ${peakAt.column}` : ''}${values.length > 0 ? `, with ${values.join(' and ')}` : ''}.\n`
    : '';
  const peak =
    peakAt &&
    `${describePeak(peakForce, peakAt, units)} (${peakAt.column}; ${describeKinematics(summary)}).\n`;
  const rising = endsRising(summary) ? 'That is the last step, so the part may carry more.\n' : '';
  const cracks = [FILES.crackLines, FILES.crackSurface].filter((name) => existsSync(join(folder, name)));
  const stresses = (summary.peakStress ? describeStresses(summary.peakStress, units, steps > 1) : []).map(
    ([name, value]) => `Largest ${name} ${value}.\n`,
  );
  const [field, what] = summary.stressAnalysis
    ? [FILES.stressPicture, 'the von Mises stress']
    : [FILES.damagePicture, 'the crack'];
  const pictures: [string, string] = existsSync(join(folder, FILES.forcePicture))
    ? [`${field}, ${FILES.forcePicture}`, `${what}, and the force curve`]
    : [field, what];
  const intensity = summary.intensity ? describeIntensity(summary.intensity, units) : '';
  const files = table([
    pictures,
    ['history.csv', 'forces and energies at each step'],
    ['fields.pvd', 'the fields, for ParaView'],
    ...cracks.map((name): [string, string] => [name, "the crack's shape"]),
    ...(intensity ? [[FILES.intensity, 'K and J at every tip'] as [string, string]] : []),
  ]);
  const why = summary.cameApart
    ? ', when the part had broken'
    : summary.stoppedEarly
      ? ', when the force had fallen to stop.forceFraction'
      : '';
  return `Finished ${counted(steps, 'step')} in ${formatDuration(seconds)}${why}.\n${stresses.join('')}${failure}${peak ?? ''}${rising}${intensity}Results are in ${resolve(folder)}\n${files}`;
}

export async function runCommand(file: string, { set = [], quiet, ...options }: RunFlags): Promise<void> {
  const { signal } = interruption();
  const live =
    !quiet && canRedraw() ? new (await import('../terminal/live-display.ts')).LiveDisplay() : undefined;
  const progress = new Progress(quiet ?? false, live);
  const onWarning = (warning: string): void =>
    live ? live.around(() => reportWarning(warning)) : reportWarning(warning);
  try {
    const summary = await runCase(file, { ...options, signal, onWarning }, set.map(parseSetting), progress);
    live?.end();
    if (summary.status === 'interrupted') {
      report(
        `Interrupted after ${counted(summary.steps, 'step')}. Their results are in ${resolve(progress.folder)}\nTo go on, run the same command with --resume${options.overwrite ? ' in place of --overwrite' : ''}.`,
      );
      process.exitCode = EXIT.interrupted;
    } else if (!quiet) {
      print(describe(summary, progress.folder));
    }
  } catch (error) {
    live?.end();
    if (error instanceof NumericalError) {
      const kept =
        progress.finished > 0
          ? ` The results up to step ${progress.finished} are in ${progress.folder}.`
          : '';
      throw new NumericalError(`${file}: ${error.message}.${kept}`);
    }
    if (error !== signal.reason) throw error;
    report('Interrupted before the first step.');
    process.exitCode = EXIT.interrupted;
  }
}
