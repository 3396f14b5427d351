import { CRACKED } from '../../../fem/model/resolution.ts';
import type { Warn } from '../../../meshes/warn.ts';
import { InputError } from '../../base/errors.ts';
import { valueText } from '../../base/wording.ts';
import { caseChanges } from '../../case/case-changes.ts';
import { FILES } from '../../formats/folder-layout.ts';
import { BROKEN_NODES, readCrack, type Crack } from '../../results/stored-crack.ts';
import type { StoredRun } from '../../results/stored-run.ts';
import { alongRisingColumn } from './along-control.ts';
import { checkCompletion, isSameTime } from './completion.ts';
import { CrackMeasures } from './crack-measures.ts';
import { HistoryMeasures } from './history-measures.ts';
import { readSide } from './read-side.ts';
import { RULES, type CheckName, type Tolerances } from './tolerances.ts';
import type { Check, Comparison, Measure, Pair } from './types.ts';

/** A comparison, with what it was made from. */
export interface Compared {
  comparison: Comparison;
  pair: Pair;
  cracks: Pair<Crack | undefined>;
  /** The columns of the driving force. */
  driving?: Pair<string | undefined>;
}

const OF_CRACKS: CheckName[] = ['fracture-energy', 'toughness', 'path', 'path-mean'];

function dimensionOf({ summary }: StoredRun): number | undefined {
  return summary && (summary.kinematics === '3d' ? 3 : 2);
}

function isDiscretisedAlike([run, reference]: Pair): boolean {
  const size = ({ summary }: StoredRun): string | undefined => summary && `${summary.nodes} ${summary.cells}`;
  const sameSteps = run.rows.every(({ t }, index) => isSameTime(t, reference.rows[index]?.t ?? t));
  return size(run) !== undefined && size(run) === size(reference) && sameSteps;
}

/** A finished run that broke must show where, or a moved crack would pass unseen. */
async function requireCrack(side: StoredRun, needed: boolean): Promise<Crack | undefined> {
  const crack = await readCrack(side);
  const finished = (side.summary?.status ?? 'completed') === 'completed';
  if (crack || !needed || !finished || !(side.rows.at(-1)!.max_damage > CRACKED)) return crack;
  throw new InputError(
    `${side.folder} does not tell where its crack is: it has no ${FILES.crackLines}, ${FILES.crackSurface}, ` +
      `${BROKEN_NODES} or fields of its last step. Restore one, or give --tolerance path=off --tolerance path-mean=off.`,
  );
}

function judge(
  name: CheckName,
  tolerance: number | 'off' | undefined,
  measure: () => Measure | undefined,
): Check[] {
  if (tolerance === undefined) return [];
  if (tolerance === 'off') return [{ name, status: 'skipped', detail: 'turned off' }];
  const found = measure();
  if (!found) return [{ name, status: 'skipped', detail: 'nothing to compare' }];
  return [{ name, status: found.difference <= tolerance ? 'passed' : 'failed', ...found, tolerance }];
}

async function measureAll(
  pair: Pair,
  along: string,
  given: Tolerances,
  defaults: Comparison['defaults'],
): Promise<Pick<Compared, 'cracks' | 'driving'> & { checks: Check[] }> {
  const needed = given.path !== 'off' || given['path-mean'] !== 'off';
  const cracks = [await requireCrack(pair[0], needed), await requireCrack(pair[1], needed)] as const;
  const length = Math.max(...pair.map(({ loaded }) => loaded?.values.model.length ?? 0));
  const dimension = pair.map(dimensionOf).find(Boolean) ?? 3;
  const paths = cracks[0] && cracks[1] && new CrackMeasures([cracks[0], cracks[1]], length, dimension);
  const unlocated = cracks[1] && { difference: Infinity, detail: 'the run does not tell where its crack is' };
  const histories = new HistoryMeasures(pair, along, given.delay ?? RULES.delay.defaults![defaults]);
  const [doubt, width] = [histories.peakDoubt(), paths?.width ?? length];
  const usual = (name: Exclude<CheckName, 'history' | 'broken-nodes'>): number =>
    RULES[name].defaults![defaults];
  const table: [CheckName, number | undefined, () => Measure | undefined][] = [
    ['peak', usual('peak') + doubt, () => histories.peak()],
    ['rise', usual('rise'), () => histories.rise()],
    ['force', usual('force'), () => histories.force()],
    ['stress', pair[1].summary?.stressAnalysis && usual('stress'), () => histories.stress()],
    ['elastic-energy', usual('elastic-energy'), () => histories.energy('elastic_energy')],
    ['fracture-energy', usual('fracture-energy'), () => histories.energy('fracture_energy')],
    ['toughness', usual('toughness'), () => histories.toughness()],
    ['path', usual('path') * width, () => paths?.largest() ?? unlocated],
    ['path-mean', usual('path-mean') * width, () => paths?.mean() ?? unlocated],
    ['history', undefined, () => histories.history()],
    ['broken-nodes', undefined, () => paths?.strayNodes() ?? unlocated],
  ];
  const isWhole = pair.every(({ summary }) => summary?.stressAnalysis);
  const checks = table
    .filter(([name]) => !(isWhole && OF_CRACKS.includes(name)))
    .flatMap(([name, fallback, measure]) => judge(name, given[name] ?? fallback, measure));
  if (checks.every(({ status }) => status === 'skipped'))
    throw new InputError(
      `nothing is left to compare with ${pair[1].folder}. Leave a check on, and give its ${FILES.history} ` +
        'a column such as top.force_y or fracture_energy.',
    );
  return { checks, cracks, driving: histories.driving };
}

/** What the cases differ in, if both folders hold theirs, but for the keys that do not bear on the answer. */
function likelyCauses([run, reference]: Pair): Comparison['changes'] {
  if (!run.loaded || !reference.loaded) return [];
  const text = (value: unknown): string | undefined => (value === undefined ? undefined : valueText(value));
  return caseChanges(reference.loaded.values, run.loaded.values)
    .filter(({ path }) => !['title', 'version', 'output'].includes(path[0]))
    .map(({ path, before, now }) => ({ path: path.join('.'), run: text(now), reference: text(before) }));
}

/** Checks one folder against another. It writes to neither. */
export async function compareFolders(
  run: string,
  reference: string,
  given: Tolerances,
  warn: Warn,
): Promise<Compared> {
  const { along, pair } = alongRisingColumn([await readSide(run, warn), await readSide(reference, warn)]);
  const [ours, theirs] = pair.map(dimensionOf);
  if (ours && theirs && ours !== theirs)
    throw new InputError(`${run} is a ${ours}D run, and ${reference} is ${theirs}D. Check the two paths.`);
  const defaults = isDiscretisedAlike(pair) ? 'close' : 'wide';
  const { checks: measured, ...sources } = pair.every(({ rows }) => rows.length > 0)
    ? await measureAll(pair, along, given, defaults)
    : { checks: [], cracks: [undefined, undefined] as const };
  const checks = [checkCompletion(pair, along), ...measured];
  const passed = checks.every(({ status }) => status !== 'failed');
  return {
    comparison: { version: 1, passed, run, reference, defaults, checks, changes: likelyCauses(pair) },
    pair,
    ...sources,
  };
}
