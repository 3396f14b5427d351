// From what a sweep is asked to the values of each run.
import type { Warn } from '../../../meshes/warn.ts';
import { InputError } from '../../base/errors.ts';
import { counted } from '../../base/wording.ts';
import type { CaseSource } from '../../case/case-source.ts';
import { assertCount } from '../../run/study.ts';
import { BaseCase } from './base-case.ts';
import { latinHypercube } from './latin-hypercube.ts';
import type { SweepDefinition } from './records/types.ts';
import { readRunTable, type Choice, type Factor } from './run-table.ts';
import { along, MAX_RUNS, parseVariation, type Span } from './vary.ts';

const MAX_SEED = 2 ** 32 - 1;

export interface Design {
  readonly base: BaseCase;
  readonly paths: string[];
  /** None if nothing is varied. */
  readonly runs: Choice[];
}

function sample(spans: (Span & { path: string })[], { samples, seed }: SweepDefinition): Factor[] {
  assertCount('samples', samples, MAX_RUNS);
  assertCount('seed', seed || undefined, MAX_SEED);
  if (spans.length === 0) {
    if ((samples ?? seed) === undefined) return [];
    throw new InputError(
      'there is nothing to sample. Give --samples a range with no count: --vary PATH=FROM:TO.',
    );
  }
  if (samples === undefined) {
    const { path, from, to } = spans[0];
    throw new InputError(
      `--vary ${path}: the range has no count. Write ${from}:${to}:5 for five even values, or add --samples N.`,
    );
  }
  const choices = latinHypercube(samples, spans.length, seed ?? 1).map((point) => ({
    values: Object.fromEntries(spans.map((span, axis) => [span.path, along(span, point[axis])])),
  }));
  return [{ paths: spans.map(({ path }) => path), choices }];
}

/** Every combination. The last factor changes fastest. */
function combine(factors: Factor[]): Choice[] {
  const sizes = factors.map(({ choices }) => choices.length);
  const total = sizes.reduce((product, size) => product * size, 1);
  if (total > MAX_RUNS) {
    throw new InputError(
      `this makes ${counted(total, 'run')} (${sizes.join(' × ')}), and the limit is ${counted(MAX_RUNS, 'run')}. ` +
        'Take fewer values, or sample the ranges with --samples.',
    );
  }
  return factors.reduce<Choice[]>(
    (runs, { choices }) =>
      runs.flatMap((run) =>
        choices.map((choice) => ({ ...run, ...choice, values: { ...run.values, ...choice.values } })),
      ),
    factors.length > 0 ? [{ values: {} }] : [],
  );
}

/** Reads the case and the table, but checks no run. */
export async function designSweep(
  source: CaseSource,
  definition: SweepDefinition,
  warn: Warn,
): Promise<Design> {
  const { vary = [], table, settings = [] } = definition;
  const base = await BaseCase.read(source, settings, warn);
  const variations = vary
    .map(parseVariation)
    .map((variation) => ({ ...variation, path: base.resolve(variation.path, '--vary') }));
  const lists = variations.filter((variation) => 'values' in variation);
  for (const { path, values } of lists) {
    if (new Set(values).size < values.length)
      warn(`--vary ${path} has a value twice. If any of its commas is a decimal mark, write a point there`);
  }
  const spans = variations.filter((variation) => 'from' in variation);
  const factors = [
    ...(table === undefined ? [] : [await readRunTable(table, base, warn)]),
    ...lists.map(({ path, values }) => ({
      paths: [path],
      choices: values.map((value) => ({ values: { [path]: value } })),
    })),
    ...sample(spans, definition),
  ];
  const paths = factors.flatMap((factor) => factor.paths);
  // A later path replaces all that lies under it.
  const lost = paths.find((path, at) =>
    paths.slice(at + 1).some((later) => `${path}.`.startsWith(`${later}.`)),
  );
  if (lost) throw new InputError(`${lost} is varied twice. Give all its values in one list or one column.`);
  const takesParameters = /\.geo$/i.test(String(base.valueAt('mesh.file')));
  for (const idle of takesParameters ? [] : paths.flatMap((path) => base.idleParameter(path) ?? []))
    warn(`no expression in the case has the parameter ${idle}, so varying it may change nothing`);
  return { base, paths, runs: combine(factors) };
}
