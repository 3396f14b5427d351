// The supports and loads, as the case writes them.
import { computed } from '@preact/signals';
import type { KeyPath } from '../../../fem/model/errors.ts';
import { CONDITION_KINDS } from '../../../fem/model/model.ts';
import { capitalised } from '../../base/wording.ts';
import { keysAt, listAt, textAt } from './case.ts';
import { axes } from './model.ts';

export type Kind = (typeof CONDITION_KINDS)[number];

export const kindsAt = (path: KeyPath): Kind[] =>
  CONDITION_KINDS.filter((kind) => keysAt(path).includes(kind));

/** Such as "Fixed" or "Force", from how an entry is written. */
export function describeBoundary(index: number): { title: string; isSupport: boolean } {
  const path = ['boundaries', index];
  if (kindsAt(path).length === 0 && keysAt(path).includes('damage'))
    return { title: 'No damage', isSupport: true };
  const isStill = kindsAt(path).every(
    (each) =>
      each === 'spring' || keysAt([...path, each]).every((axis) => textAt([...path, each, axis]) === '0'),
  );
  if (textAt([...path, 'rigid']) === 'true') {
    const isPin = keysAt([...path, 'displacement']).length > 0 && keysAt([...path, 'rotation']).length === 0;
    return { title: isPin ? 'Pin' : 'Rigid', isSupport: isStill && !kindsAt(path).includes('pressure') };
  }
  if (kindsAt(path).join() === 'spring') return { title: 'Spring', isSupport: true };
  const [kind = 'displacement', ...more] = kindsAt(path);
  const given = keysAt([...path, kind]);
  const isSupport =
    kind === 'displacement' &&
    more.length === 0 &&
    given.every((axis) => textAt([...path, kind, axis]) === '0');
  return {
    title: !isSupport ? capitalised(kind) : given.length >= axes.value.length ? 'Fixed' : 'Roller',
    isSupport,
  };
}

export const lacksLoad = computed(
  () =>
    !keysAt(['mesh']).includes('specimen') &&
    keysAt(['gravity']).length === 0 &&
    listAt(['boundaries']).every((_, index) => describeBoundary(index).isSupport),
);
