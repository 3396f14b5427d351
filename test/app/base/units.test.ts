import { expect, test } from 'vitest';
import { conversion, METRES, NEWTONS } from '../../../app/base/units.ts';

test.each([
  ['Load (kN)', 'N', NEWTONS, 1000],
  ['force_N', 'kN', NEWTONS, 0.001],
  ['Stroke [in] ', 'mm', METRES, 25.4],
  ['CMOD / μm', 'mm', METRES, 0.001],
  ['Time (min)', 'mm', METRES, undefined],
  ['Load (kN)', undefined, NEWTONS, undefined],
  ['constructor', 'N', NEWTONS, undefined],
])('a column headed "%s" is converted to %s only if both units are known', (heading, unit, sizes, factor) => {
  expect(conversion(heading, unit, sizes)).toBe(factor);
});
