import { expect, test } from 'vitest';
import { caseChanges, describeChange } from '../../../app/case/case-changes.ts';

test.each([
  [{ a: '2 * t', b: undefined }, { a: '2*t' }, []],
  [{ a: [1, 2] }, { a: [1, 3] }, ['a was [1,2], and is now [1,3]']],
  [{ a: [] }, { a: [{ b: 1 }] }, ['a.0.b was absent, and is now 1']],
  [{ a: { b: 1 } }, {}, ['a.b was 1, and is now absent']],
  [{}, { a: {} }, ['a was absent, and is now {}']],
  [{ a: false }, { a: { b: 1 } }, ['a was false, and is now {"b":1}']],
])('from %j to %j the changes are %j', (before, now, expected) => {
  const changes = caseChanges(before, now);
  expect(changes.map((change) => `${change.path.join('.')} ${describeChange(change)}`)).toEqual(expected);
});
