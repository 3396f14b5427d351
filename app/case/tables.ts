import { ModelError } from '../../fem/model/errors.ts';
import { FUNCTION_NAMES, isFreeName } from './expression.ts';
import type { Case } from './schema.ts';

type Table = (argument: number) => number;

/** Straight lines between the rows, and level beyond the ends. */
function interpolate(rows: number[][]): Table {
  return (argument) => {
    let [low, high] = [0, rows.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (rows[middle][0] <= argument) low = middle;
      else high = middle;
    }
    const part = Math.min(Math.max((argument - rows[low][0]) / (rows[high][0] - rows[low][0]), 0), 1);
    return (1 - part) * rows[low][1] + part * rows[high][1];
  };
}

export function buildTables(tables: Case['tables']): Map<string, Table> {
  return new Map(
    Object.entries(tables).map(([name, rows]) => {
      if (!isFreeName(name) || FUNCTION_NAMES.includes(name)) {
        throw new ModelError(
          ['tables', name],
          'a table cannot have this name. Use letters, digits and _, and no name of a function or a variable',
        );
      }
      const early = rows.findIndex(([time], row) => row > 0 && time <= rows[row - 1][0]);
      if (early < 0) return [name, interpolate(rows)];
      throw new ModelError(
        ['tables', name, early],
        `the time ${rows[early][0]} does not follow ${rows[early - 1][0]}. Give the rows in order of rising time`,
      );
    }),
  );
}
