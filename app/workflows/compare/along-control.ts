// Runs under control are compared at equal values of what controls them, since their t may fall.
import { join } from 'node:path';
import { controlledName } from '../../../fem/model/control.ts';
import { InputError } from '../../base/errors.ts';
import { FILES } from '../../formats/folder-layout.ts';
import type { StoredRun } from '../../results/stored-run.ts';
import type { Pair } from './types.ts';

/** A step meets its target only within a tolerance, so it is rounded to this part of the smaller step. */
const ROUNDING = 0.005;

/** The column that rises from step to step, and the two sides with that column as their `t`. */
export function alongRisingColumn(pair: Pair): { along: string; pair: Pair } {
  const controls = pair.flatMap(({ loaded }) => loaded?.values.control ?? []);
  const [own, other] = pair.map(
    ({ loaded }) => loaded && (loaded.values.control ? controlledName(loaded.values.control) : 't'),
  );
  if (own && other && own !== other) {
    throw new InputError(
      `${pair[0].folder} takes its steps in ${own}, and ${pair[1].folder} in ${other}, so they have no common scale. ` +
        'Run both with time, or with the same control.by.',
    );
  }
  const along = own ?? other ?? 't';
  const grain = ROUNDING * Math.min(...controls.map(({ step }) => step));
  const convert = (side: StoredRun): StoredRun => {
    const early = side.rows.find(
      (row, index) => !(row[along] > (side.rows[index - 1]?.[along] ?? (along === 't' ? 0 : -Infinity))),
    );
    if (early) {
      const fault =
        along in early ? `${along} = ${early[along]} is out of order` : `there is no column ${along}`;
      throw new InputError(
        `${join(side.folder, FILES.history)}: ${fault}. Give the rows in order of rising ${along === 't' ? 'time' : along}.`,
      );
    }
    if (along === 't') return side;
    const rows = side.rows.map((row) => ({
      ...row,
      load_factor: row.t,
      t: grain * Math.round(row[along] / grain),
    }));
    return { ...side, rows };
  };
  return { along, pair: [convert(pair[0]), convert(pair[1])] };
}
