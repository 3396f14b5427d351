import { describe, expect, it, test } from 'vitest';
import { buildModel } from '../../app/case/build-model.ts';
import { loadCase } from '../../app/case/load-case.ts';
import { loadMesh } from '../../app/case/load-mesh.ts';
import { breakAlongCracks } from '../../fem/model/cracks.ts';
import { CellListBuilder, nodeCount, pointAt } from '../../meshes/mesh.ts';
import { HEXAHEDRON, QUADRILATERAL, TRIANGLE } from '../../meshes/shapes.ts';
import { slitTips } from '../../meshes/slit-tips.ts';
import { scratchFolder, writeCase } from '../cases.ts';
import { ACRYLIC, outcome, problem, warningsOfCheck } from './intended-crack.ts';

const SQUARE = { from: [0, 0], to: [10, 10] };
const SLIT = [[0, 5], [4, 5]]; // prettier-ignore

const plate = (polygon, model = {}, rest = {}) => ({
  version: 2,
  mesh: { polygon: { outline: SQUARE, size: 1, ...polygon } },
  model: {
    kinematics: polygon.extrude ? '3d' : 'plane-strain',
    damage: 'AT1',
    length: 0.5,
    correctToughness: false,
    ...model,
  },
  materials: [ACRYLIC],
  boundaries: [
    { group: 'bottom', displacement: { x: 0, y: 0, ...(polygon.extrude && { z: 0 }) } },
    { group: 'top', displacement: { y: 't' } },
  ],
  time: [{ to: 0.2, step: 0.01 }],
  ...rest,
});

/** The upper half of that plate, with a support for its ligament. */
const half = (model = {}, pull = 't') =>
  plate({ outline: [[0, 5], [4, 5], [10, 5], [10, 10], [0, 10]] }, model, {
    groups: { ligament: 'y == 5 and x >= 4' },
    boundaries: [
      { group: 'ligament', displacement: { y: 0 } },
      { group: 'top', displacement: { x: 0, y: pull } },
    ],
  }); // prettier-ignore

async function brokenPoints(content) {
  const warn = () => {};
  const loaded = await loadCase(writeCase(content), [], warn);
  const model = buildModel(loaded, (await loadMesh(loaded, { warn })).mesh);
  const damage = new Float64Array(nodeCount(model.mesh));
  breakAlongCracks(model, damage);
  const shown = (node) => pointAt(model.mesh, node).slice(0, model.mesh.dimension);
  return [...damage.keys()]
    .filter((node) => damage[node] === 1)
    .map((node) =>
      shown(node)
        .map((value) => Number(value.toFixed(6)))
        .join(),
    )
    .sort();
}

const notched = (...notch) => ({ outline: [[0, 0], [10, 0], [10, 10], [0, 10], ...notch] }); // prettier-ignore

describe('sharpTips breaks', () => {
  // prettier-ignore
  it.each([
    ['the tip of an edge slit', { slits: [SLIT] }, ['4,5']],
    ['both ends of a slit within the part', { slits: [[[3, 3], [6, 7]]] }, ['3,3', '6,7']],
    ['no kink', { slits: [[[0, 5], [3, 5], [3, 7], [3.2, 7.1]]] }, ['3.2,7.1']],
    ['both branches, and not their fork', { slits: [SLIT, [[2, 5], [3, 7]]] }, ['3,7', '4,5']],
    ['nothing where a slit ends on a hole', { holes: [{ center: [4, 5], radius: 1 }], slits: [SLIT] }, []],
    ['nothing at a small drilled hole', { holes: [{ center: [4, 5], radius: 0.1 }], slits: [SLIT] }, []],
    ['nothing at a pore', { holes: [{ center: [4, 5], radius: 0.05 }] }, []],
    ['the root of a thin V notch', notched([0, 5.5], [4, 5], [0, 4.5]), ['4,5']],
    ['nothing at a V notch of 90°', notched([0, 7], [2, 5], [0, 3]), []],
    ['the end of a thin slot', notched([0, 5.01], [4, 5.01], [4, 4.99], [0, 4.99]), ['4,4.99', '4,5.01']],
    ['nothing at a slot as wide as ℓ', notched([0, 5.25], [4, 5.25], [4, 4.75], [0, 4.75]), []],
    ['no knife edge', notched([0, 5.2], [-4, 5], [0, 4.8]), []],
    ['the front of an extruded slit', { slits: [SLIT], extrude: { depth: 2, layers: 2 } }, ['4,5,0', '4,5,1', '4,5,2']],
    ['the front of an extruded slot', { ...notched([0, 5.01], [4, 5.01], [4, 4.99], [0, 4.99]), extrude: { depth: 1, layers: 1 } },
      ['4,4.99,0', '4,4.99,1', '4,5.01,0', '4,5.01,1']],
  ])('%s', async (_, polygon, expected) => {
    expect(await brokenPoints(plate(polygon))).toEqual(expected);
  });

  it('only the round end of a thin slot', async () => {
    const end = { to: [4, 4.95], through: [4.05, 5] };
    const points = await brokenPoints(plate(notched([0, 5.05], [4, 5.05], end, [0, 4.95])));
    expect(points.length).toBeGreaterThan(5);
    expect(points.filter((point) => !point.startsWith('4'))).toEqual([]);
  });

  it('the tip on a plane of symmetry that is pulled open, and not the edge of a bearing', async () => {
    expect(await brokenPoints(half())).toEqual(['4,5']);
    expect(await brokenPoints(half({}, '-t'))).toEqual([]);
  });

  it('nothing with a cohesive law, in version 1, or where the material is unbreakable', async () => {
    const slit = { slits: [SLIT] };
    const cohesive = plate(slit, { damage: 'PF-CZM' }, { materials: [{ ...ACRYLIC, strength: 10 }] });
    const kept = { groups: { near: 'x < 6' }, materials: [ACRYLIC, { group: 'near', unbreakable: true }] };
    for (const content of [cohesive, plate(slit, {}, { version: 1 }), plate(slit, {}, kept)])
      expect(await brokenPoints(content)).toEqual([]);
  });
});

describe('in a mesh of any source', () => {
  /** A grid of unit cells, 4 each way. The nodes at y = 2 that pass `isDoubled` have a twin for the cells above. */
  function seam(dimension, isDoubled, place) {
    const [numbers, points, cells] = [new Map(), [], new CellListBuilder()];
    const corners = [0, 1].slice(0, dimension - 1).flatMap((z) => [[0, 0, z], [1, 0, z], [1, 1, z], [0, 1, z]]); // prettier-ignore
    for (let cell = 0; cell < 4 ** dimension; cell++) {
      const origin = [cell & 3, (cell >> 2) & 3, cell >> 4];
      const nodes = corners.map((corner) => {
        const [x, y, z] = corner.map((offset, axis) => offset + origin[axis]);
        const key = [x, y, z, y === 2 && origin[1] === 2 && isDoubled(x, z)].join();
        if (!numbers.has(key)) numbers.set(key, points.push([x, y, z]) - 1);
        return numbers.get(key);
      });
      cells.add(dimension === 2 ? QUADRILATERAL : HEXAHEDRON, nodes);
    }
    const mesh = { dimension, points: Float64Array.from(points.flatMap(place)), cells: cells.build() };
    return slitTips(mesh, 0)
      .map((node) => points[node].join())
      .sort();
  }
  const turned = ([x, y, z]) => [1e-3 * (0.6 * x - 0.8 * y) + 7, 1e-3 * (0.8 * x + 0.6 * y), 1e-3 * z];

  it('a seam of quadrilaterals has its tip, however it is placed', () => {
    expect(seam(2, (x) => x < 2, turned)).toEqual(['2,2,0']);
  });

  it('a corner crack in hexahedra has a front that turns', () => {
    expect(seam(3, (x, z) => x < 2 && z < 2, turned)).toEqual(['0,2,2', '1,2,2', '2,2,0', '2,2,1', '2,2,2']);
  });

  it('a hanging node makes no tips', () => {
    const points = [[0, 0], [2, 0], [1, 0], [1, 1], [1, -1], [-1, 0], [3, 0]].flatMap(([x, y]) => [x, y, 0]); // prettier-ignore
    const cells = new CellListBuilder();
    for (const nodes of [[0, 1, 3], [0, 4, 2], [2, 4, 1], [5, 0, 3], [5, 4, 0], [1, 6, 3], [1, 4, 6]]) cells.add(TRIANGLE, nodes); // prettier-ignore
    expect(slitTips({ dimension: 2, points: Float64Array.from(points), cells: cells.build() }, 0)).toEqual(
      [],
    );
  });
});

describe("a broken tip grows at Griffith's load", () => {
  // The handbook's edge-cracked strip at a/W = 0.5 has K = 2.83 σ √(πa), so σ = 1.89. Cells of ℓ/4 add up to 4.6%.
  const GRIFFITH = Math.sqrt(3000 * 0.3) / (2.83 * Math.sqrt(10 * Math.PI));

  /** How far the crack has grown at 0.99 and at 1.09 of that load. Unbreakable material ahead keeps the run short. */
  async function growth(model) {
    const strip = problem('slit-tip');
    const { rows, warnings } = await outcome({
      ...strip,
      version: 2,
      model: { ...strip.model, ...model },
      groups: { ahead: 'x > 11.5' },
      materials: [...strip.materials, { group: 'ahead', unbreakable: true }],
      time: [0.5, 0.99, 1.09].map((part) => ({ to: part * GRIFFITH, step: 2 })),
    });
    expect(warnings).toEqual([]);
    return rows.slice(1).map((row) => row.crack_size - rows[0].crack_size);
  }

  test('in the problem slit-tip, where an undamaged one still holds', async () => {
    const [before, after] = await growth({});
    expect(before).toBeLessThan(0.3);
    expect(after).toBeGreaterThan(0.9);
    expect((await growth({ sharpTips: false }))[1]).toBeLessThan(0.3);
  });

  test.each([
    { damage: 'AT1', irreversibility: 'history' },
    { damage: 'AT2', irreversibility: 'clamp' },
    { damage: 'AT2', irreversibility: 'bounds', residualStiffness: 0 },
  ])('and a run with %o resumes exactly', async (model) => {
    const content = plate({ slits: [SLIT] }, model, { time: [{ to: 0.02, step: 0.01 }] });
    content.mesh.adapt = { ratio: 0.5 };
    const whole = await outcome(content);
    const out = scratchFolder();
    await outcome(content, { out, steps: 1 });
    const { rows } = await outcome(content, { out, resume: true });
    expect(whole.rows.map((row) => row.max_damage)).toEqual([1, 1]);
    expect(rows.at(-1)['top.force_y']).toBe(whole.rows[1]['top.force_y']);
  });
});

describe('an undamaged tip', () => {
  const bare = (rest = {}, model = {}) => plate({ slits: [SLIT] }, model, { version: 1, ...rest });

  it('gets a warning in the problem slit-tip', async () => {
    expect(await warningsOfCheck(problem('slit-tip'))).toEqual([
      expect.stringMatching(/slit at \(10, 0\) starts undamaged.*overshoot.*model.sharpTips/),
    ]);
  });

  it('gets one in 3D, and on a plane of symmetry', async () => {
    const solid = plate({ slits: [SLIT], extrude: 1 }, {}, { version: 1 });
    expect(await warningsOfCheck(solid)).toEqual([expect.stringMatching(/front of the slit at \(4, 5, /)]);
    expect(await warningsOfCheck({ ...half(), version: 1 })).toEqual([
      expect.stringMatching(/"ligament" ends at \(4, 5\)/),
    ]);
  });

  it('gets one during the run if the first step has no load', async () => {
    const [bottom] = bare().boundaries;
    const boundaries = [bottom, { group: 'top', displacement: { y: 'max(0, t - 0.01)' } }];
    expect((await outcome(bare({ boundaries, time: [{ to: 0.07, step: 0.01 }] }))).warnings).toHaveLength(1);
  });

  // prettier-ignore
  it.each([
    ['the setting is stated', bare({}, { sharpTips: false })],
    ['a crack is drawn on from it', bare({ cracks: [{ points: [[4, 5], [6, 5]] }] })],
    ['initial damage breaks it', bare({ initialDamage: 'x == 4 and y == 5' })],
    ['the load stays small', bare({ time: [{ to: 0.01, step: 0.01 }] })],
    ['the slit lies along the load', plate({ slits: [[[5, 4], [5, 6]]] }, {}, { version: 1, time: [{ to: 0.09, step: 0.01 }] })],
    ['the law is cohesive', bare({ materials: [{ ...ACRYLIC, strength: 10 }] }, { damage: 'PF-CZM' })],
    ['the support is pressed on', { ...half({}, '-t'), version: 1 }],
  ])('gets none if %s', async (_, content) => {
    expect(await warningsOfCheck(content)).toEqual([]);
  });
});
