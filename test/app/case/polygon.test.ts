import { expect, test } from 'vitest';
import { check } from '../../../app/index.ts';
import { PLATE, simulate, writeCase } from '../../cases.ts';

const outline = [
  [0, 0],
  [2, 0],
  [2, 1],
  [0, 1],
];
const drawn = (polygon, rest = {}) => ({ ...PLATE, mesh: { polygon: { outline, ...polygon } }, ...rest });
const checked = (polygon, rest) => check(writeCase(drawn(polygon, rest)), { threads: 1 });

test('a plain list of points is enough, with the groups of a rectangle', async () => {
  const { last } = await simulate(drawn({}));
  expect(last['right.force_x']).toBeCloseTo((200 / (1 - 0.25 ** 2)) * 0.005, 8);
});

test('the default size resolves the crack, and parameters reach the drawing', async () => {
  const { summary, nodes } = await simulate(
    drawn(
      { outline: { from: [0, 0], to: ['2*half', 1] } },
      { parameters: { half: 0.4 }, model: { ...PLATE.model, length: 0.04 } },
    ),
  );
  expect(summary.warnings).toEqual([]);
  expect(Math.max(...nodes.map(({ x }) => x))).toBe(0.8);
});

test("a pressure opens a slit as far as Sneddon's crack in an infinite plate", async () => {
  const polygon = {
    outline: { from: [0, 0], to: [80, 80] },
    slits: [{ from: [39, 40], to: [41, 40], size: 0.02 }],
    growth: 1.15,
  };
  const boundaries = [...PLATE.boundaries.slice(0, 2), { group: 'slit-1', pressure: 1 }];
  const { nodes } = await simulate(drawn({ ...polygon, size: 8 }, { boundaries }));
  const [a, b] = nodes.filter(({ x, y }) => y === 40 && Math.abs(x - 40) < 1e-3).map(({ u }) => u[1]);
  expect(Math.abs(Math.abs(a - b) / ((4 * (1 - 0.25 ** 2)) / 200) - 1)).toBeLessThan(0.02);
});

test('a slit that just misses the edge draws a warning', async () => {
  const { warnings } = await checked({
    slits: [
      [
        [0.002, 0.5],
        [1, 0.5],
      ],
    ],
  });
  expect(warnings[0]).toMatch(/mesh.polygon.slits.0: .* just short of the part's edge/);
});

const arc = (way) => ({ outline: [[0, 0], [2, 0], { to: [2, 1], ...way }] });
const disc = (x, radius) => ({ center: [x, 0.5], radius });

// prettier-ignore
test.each([
  [{ outline: undefined }, 'outline: a shape is required'],
  [{ outline: [0, 0, 1, 1] }, 'outline.0: this is not a point'],
  [{ outline: [[0, 0], [1, 0, 0], [1, 1]] }, 'outline.1: a point has two coordinates'],
  [{ outline: [[0, 0], ['wide', 0], [1, 1]] }, 'outline.1.0: "wide" is not a number'],
  [{ outline: [[0, 0], [1, 1]] }, 'outline: these points enclose no area'],
  [{ outline: [[0, 0], [1, 0], [3, 0]] }, 'outline.0: the outline crosses or touches itself'],
  [{ outline: [[0, 0], [2, 0], [0, 1], [2, 1]] }, 'outline.0: the outline crosses or touches itself at (1, 0.5)'],
  [{ outline: [[0, 0], [2, 0], [2, 0], [2, 1]] }, 'outline.2: the edge to (2, 0) has no length'],
  [{ outline: { from: [0, 0], to: [1e200, 1e200] } }, 'outline: the part is 1e+200 across'],
  [{ outline: { from: [1e9, 0], to: [1e9 + 1, 1] } }, 'outline: this is too far from the origin'],
  [{ outline: { from: [0, 0], to: [2, 0] } }, 'outline: the rectangle has no area'],
  [{ outline: [{ to: [0, 0], name: 'base' }, [1, 0], [1, 1], [0, 0]] }, 'outline.0: no edge arrives'],
  [arc({ radius: 0.4 }), 'outline.2.radius: no arc of this radius reaches from (2, 0) to (2, 1). Give at least 0.5'],
  [arc({ center: [1, 0] }), "outline.2.center: the arc's ends are 1 and 1.414 from this center"],
  [arc({ center: [2, 0.5] }), 'outline.2.center: a half circle could go either way'],
  [arc({ through: [2, 3] }), 'outline.2.through: no arc runs'],
  [arc({ through: [3, 1], radius: 2 }), 'outline.2: the arc is given in two ways'],
  [{ holes: [{ centre: [1, 0.5], radius: 0.2 }] }, 'holes.0.centre: unknown key "centre". Did you mean "center"?'],
  [{ holes: [{ center: [1, 0.5] }] }, 'holes.0: these keys do not make one shape'],
  [{ holes: [disc(5, 0.2)] }, 'holes.0: the hole is not inside the outline'],
  [{ holes: [disc(1, 9)] }, 'holes.0: the hole is not inside the outline'],
  [{ holes: [disc(2, 0.2)] }, 'holes.0: the hole meets the outline at (2, 0.'],
  [{ holes: [disc(1, 0.5)] }, 'holes.0: the hole meets the outline at (1, '],
  [{ holes: [disc(1, 0.2), disc(1.3, 0.2)] }, 'holes.1: the hole meets holes.0'],
  [{ holes: [disc(1, 0.1), disc(1, 0.2)] }, 'holes.0: the hole is inside holes.1'],
  [{ slits: [[0, 0.5], [1, 0.5]] }, 'slits.0.0: this is not a point'],
  [{ slits: [[[0, 0], [1, 0]]] }, 'slits.0: the slit cuts no material'],
  [{ regions: [{ from: [2, 0], to: [3, 1] }] }, 'regions.0: the region holds no material'],
  [{ nodes: { pin: [3, 3] } }, 'nodes.pin: (3, 3) is not in the part'],
  [{ refine: [{ size: 0.1 }] }, 'refine.0: this needs one place to refine'],
  [{ refine: [{ at: [1, 1], size: 1e-12 }] }, 'refine.0.size: this is too small'],
  [{ extrude: 1e-9 }, 'extrude: layers 1e-9 thick do not suit'],
])('refuses %j at its key', async (polygon, message) => {
  await expect(checked(polygon)).rejects.toThrow(`mesh.polygon.${message}`);
});

test.each([
  { size: 1e-4 },
  { size: 1e-300 },
  {
    refine: [
      {
        along: [
          [0, 0],
          [2, 1],
        ],
        size: 2e-6,
      },
    ],
  },
  { regions: [{ ...disc(1, 0.1), size: 1e-5 }] },
  { size: 0.01, extrude: 100 },
])('refuses %j as too big, before meshing it', async (polygon) => {
  const model = { ...PLATE.model, kinematics: polygon.extrude ? '3d' : 'plane-strain' };
  await expect(checked(polygon, { model })).rejects.toThrow(/the model is too big|size: this is too small/);
});

test('refuses a sliver that would take countless cells', { timeout: 60_000 }, async ({ skip }) => {
  skip(!process.env.CI, 'slow: set CI=1 to run it');
  await expect(checked({ regions: [{ from: [-1, 1e-5], to: [3, 0.5] }] })).rejects.toThrow(
    /regions.0: this edge runs so close to another/,
  );
});
