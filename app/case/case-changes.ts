// What two cases differ in, for resuming a run or a sweep and for comparing runs.
import { isBranch } from '../base/data-tree.ts';
import { quote } from '../base/suggest.ts';

export interface Change {
  readonly path: string[];
  readonly before: unknown;
  readonly now: unknown;
}

/** A list of single values, such as a point, counts as one value. */
function entriesOf(value: unknown): Map<string, unknown> | undefined {
  const isFlatList = Array.isArray(value) && value.length > 0 && !value.some(isBranch);
  return isBranch(value) && !isFlatList ? new Map(Object.entries(value)) : undefined;
}

/** Spaces in an expression do not count. */
export function caseChanges(before: unknown, now: unknown, path: string[] = []): Change[] {
  const [earlier, later] = [before, now].map((value) => (value === undefined ? new Map() : entriesOf(value)));
  const keys = earlier && later ? new Set([...later.keys(), ...earlier.keys()]) : new Set<string>();
  if (keys.size > 0)
    return [...keys].flatMap((key: string) =>
      caseChanges(earlier!.get(key), later!.get(key), [...path, key]),
    );
  const plain = (value: unknown): string => String(value).replace(/\s/g, '');
  return plain(before) === plain(now) ? [] : [{ path, before, now }];
}

/** "was 2.7, and is now 3" */
export function describeChange({ before, now }: Change): string {
  const show = (value: unknown): string => (value === undefined ? 'absent' : quote(value));
  return `was ${show(before)}, and is now ${show(now)}`;
}
