import { describe, expect, it } from 'vitest';
import { ACRYLIC, problem, warningsOfCheck } from './intended-crack.ts';

const MESHES = {
  grid: { rectangle: { from: [0, -0.5], to: [1, 0.5], divisions: [20, 20] } },
  drawing: { polygon: { outline: { from: [0, -0.5], to: [1, 0.5] }, size: 0.05 } },
  box: { box: { from: [0, -0.5, 0], to: [1, 0.5, 0.1], divisions: [10, 20, 1] } },
};

const plate = (mesh, rest) => ({
  mesh: MESHES[mesh],
  model: { kinematics: mesh === 'box' ? '3d' : 'plane-strain', length: 0.1 },
  materials: [ACRYLIC],
  boundaries: [
    { group: 'bottom', displacement: { x: 0, y: 0, ...(mesh === 'box' && { z: 0 }) } },
    { group: 'top', displacement: { y: 't' } },
  ],
  time: [{ to: 0.02, step: 0.01 }],
  ...rest,
});
const KEPT = { groups: { grip: 'x < 0.2' }, materials: [ACRYLIC, { group: 'grip', unbreakable: true }] };

describe('initial damage', () => {
  it('that hits no node is named in the problem initial-damage-missed', async () => {
    expect(await warningsOfCheck(problem('initial-damage-missed'))).toEqual([
      expect.stringMatching(/^no node has initial damage.*passes between them.*under cracks/),
    ]);
  });

  it.each([
    ['grid', 'x > 2', /no node has initial damage.*outside the body/],
    ['grid', 'exp(-((y - 0.025)/0.008)^2) * (x < 0.5)', /hits no node/],
    [
      'grid',
      'x < 0.5 and (0.19 < y < 0.31 or abs(y + 0.225) < 0.01)',
      /crack at \(.*, -0.2\d*\) that hits no node/,
    ],
    ['grid', 'abs(y) < 0.001 and x < 0.52', /breaks 11 nodes but no whole cell, so it cuts nothing/],
    ['box', 'abs(y) < 0.001 and x < 0.52', /cuts nothing/],
    ['drawing', 'abs(y - 0.1*x) < 0.03 and x < 0.6', /only in patches/],
  ])('on a %s gets a warning as %s', async (mesh, initialDamage, expected) => {
    expect(await warningsOfCheck(plate(mesh, { initialDamage }))).toEqual([expect.stringMatching(expected)]);
  });

  it.each([
    ['grid', '-0.01 < y < 0.06 and x < 0.5'],
    ['box', '-0.01 < y < 0.06 and x < 0.5'],
    ['drawing', 'abs(y - 0.3*x) < 0.06 and x < 0.6'],
    ['drawing', '(x - 0.5)^2 + y^2 < 0.02'],
    ['grid', 'exp(-abs(y)/0.1) * (x < 0.5)'],
    ['grid', '0.001 * sin(9*x)^2'],
    ['grid', 'x == 0 and abs(y) < 0.2'],
  ])('on a %s gets none as %s', async (mesh, initialDamage) => {
    expect(await warningsOfCheck(plate(mesh, { initialDamage }))).toEqual([]);
  });

  it('over unbreakable cells gets a warning', async () => {
    expect(
      await warningsOfCheck(plate('grid', { ...KEPT, initialDamage: 'abs(y) < 0.1 and x < 0.5' })),
    ).toEqual([expect.stringMatching(/runs over nodes that take no damage/)]);
  });
});

describe('a drawn crack', () => {
  // prettier-ignore
  it.each([
    ['grid', [[-5, 0], [0.1, 0]], {}, /mostly outside the body: only 0.1 of its length of 5.1/],
    ['box', [[-5, 0, 0], [0.2, 0, 0], [0.2, 0, 0.1], [-5, 0, 0.1]], {}, /mostly outside/],
    ['grid', [[0, 0.01], [0.01, 0.01]], {}, /is 0.01 long, and the cells there have size 0.05/],
    ['box', [[0, 0, 0], [0.01, 0, 0], [0.01, 0, 0.1], [0, 0, 0.1]], {}, /is 0.01 long/],
    ['grid', [[0, 0], [0.5, 0]], KEPT, /runs over nodes that take no damage/],
  ])('on a %s gets a warning as %j', async (mesh, points, rest, expected) => {
    expect(await warningsOfCheck(plate(mesh, { cracks: [{ points }], ...rest }))).toEqual([expect.stringMatching(expected)]);
  });

  // prettier-ignore
  it.each([
    ['drawing', [[-0.3, 0], [0.3, 0]]],
    ['grid', [[0, 0], [0.3, 0], [0.3, 0.01]]],
    ['box', [[0, 0, -9], [0.4, 0, -9], [0.4, 0, 9], [0, 0, 9]]],
  ])('on a %s gets none as %j', async (mesh, points) => {
    expect(await warningsOfCheck(plate(mesh, { cracks: [{ points }] }))).toEqual([]);
  });
});
