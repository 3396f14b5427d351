// Cracks that are pressed shut or are not as long as written, and conditions that mark nothing.
import { expect, test } from 'vitest';
import { simulate } from '../cases.ts';

const BASE = {
  version: 2,
  model: { kinematics: 'plane-strain', length: 0.5, damage: 'AT1' },
  materials: [{ E: 1000, nu: 0.3, unbreakable: true }],
  time: [{ to: 1, step: 1 }],
};
const TOUGH = [{ E: 1000, nu: 0.3, Gc: 1 }];
const CRACK = [[0, 0], [6, 0]]; // prettier-ignore
const OUTLINE = [[0, -6], [12, -6], [12, 6], [0, 6]]; // prettier-ignore

async function outcome(more) {
  const { summary, history } = await simulate({ ...BASE, ...more });
  return { said: summary.warnings.join('\n'), hasJ: history.map((row) => Number.isFinite(row.j_integral)) };
}

const plate = (displacement, drawing = { slits: [CRACK] }) => ({
  mesh: { polygon: { outline: OUTLINE, size: 0.6, ...drawing } },
  boundaries: [
    { group: 'bottom', displacement: { x: 0, y: 0 } },
    { group: 'top', displacement },
  ],
  output: { jRadius: 4 },
});
const half = (lig, pull) => ({
  mesh: { rectangle: { from: [0, 0], to: [12, 8], divisions: [24, 16], cells: 'tensor' } },
  groups: { lig: `y == 0 and ${lig}`, pin: 'x == 12 and y == 0' },
  boundaries: [
    { group: 'lig', displacement: { y: 0 } },
    { group: 'pin', displacement: { x: 0 } },
    { group: 'top', traction: { y: pull } },
  ],
  output: { jRadius: 3 },
});

test('a slit is warned of, and has no J, once the load turns to press it shut', async () => {
  const { said, hasJ } = await outcome({
    ...plate({ x: 0, y: '0.01*(2 - t)' }),
    time: [{ to: 3, step: 1 }],
  });
  expect(said).toMatch(/a slit is pressed shut/);
  expect([hasJ[0], hasJ[2]]).toEqual([true, false]);
});

test('a slit in shear keeps its J', async () => {
  const shear = plate({ x: 0.01, y: 0 });
  shear.boundaries.push(...['left', 'right'].map((group) => ({ group, displacement: { y: 0 } })));
  const { said, hasJ } = await outcome(shear);
  expect(said).not.toMatch(/pressed shut/);
  expect(hasJ).toEqual([true]);
});

test.each([1, -1])('a drawn crack and a half model have J only if they open: %d', async (sign) => {
  const drawn = { ...plate({ x: 0, y: 0.01 * sign }, {}), materials: TOUGH, cracks: [{ points: CRACK }] };
  for (const model of [drawn, half('x >= 5', sign)]) {
    const { said, hasJ } = await outcome(model);
    expect(hasJ).toEqual([sign > 0]);
    expect(/left empty: the crack at .* is pressed shut/.test(said)).toBe(sign < 0);
  }
});

test.each([
  ['x >= 4.6', /5 long and not 4.6/],
  ['x > 5', /5.5 long and not 5,/],
  ['x >= 4.9', /^$/],
])('a ligament of %s', async (lig, expected) => {
  expect((await outcome(half(lig, 1))).said).toMatch(expected);
});

test.each([
  ['if(abs(y - 4000) < 2000, 500, 1000)', /true in no cell.*from \(0, 0\) to \(12, 8\)/],
  ['1000 - 500*(y < 4000)', /true in every cell/],
  ['if(y < -2 or y > 2, 500, 1000)', /^$/],
  ['if(on and y > 2, 500, 1000) + if(t > 5, x, 0) + on*(y > 50)', /^$/],
])('a modulus of %s', async (E, expected) => {
  const materials = [{ E, nu: 0.3, unbreakable: true }];
  const { said } = await outcome({ ...half('x >= 5', 1), output: {}, parameters: { on: 0 }, materials });
  expect(said).toMatch(expected);
});

test.each([
  [[6, 0], false],
  [[0, 0], true],
])('coarse cells along a drawn crack count only near its tip: refined at %j', async (at, warns) => {
  const { said } = await outcome({
    ...plate({ x: 0, y: 0.01 }, { size: 1, refine: [{ at, within: 1.5, size: 0.2 }] }),
    materials: TOUGH,
    cracks: [{ points: CRACK }],
  });
  expect(/too coarse/.test(said)).toBe(warns);
});
