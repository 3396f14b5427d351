// K and J in whole runs, against Tada, Paris and Irwin's handbook and other closed forms.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rounded } from '../../app/base/wording.ts';
import { check, run } from '../../app/index.ts';
import { writeReport } from '../../app/workflows/report/write-report.tsx';
import { readTable, scratchFolder, writeCase } from '../cases.ts';
import { revolved } from './revolved-mesh.ts';
import { pieces } from './shaped-meshes.ts';

const [E, nu] = [200, 0.25];
const MODULI = { 'plane-strain': E / (1 - nu ** 2), 'plane-stress': E };
const { PI, sqrt, sin, cos, tan } = Math;

async function assess(study, files) {
  const out = scratchFolder();
  const summary = await run(writeCase(study, files), { out, threads: 1 });
  const table = () => readTable(join(out, 'intensity.csv'));
  const warnings = summary.warnings.filter((text) => text.startsWith('the stress intensity'));
  return { out, summary, warnings, get rows() { return table(); } }; // prettier-ignore
}

function expectNear(value, expected, part, scale = expected) {
  expect(Math.abs((value - expected) / scale)).toBeLessThan(part);
}

const elastic = (kinematics, polygon, tips, rest, size = 0.004, growth = 1.12) => ({
  version: 2,
  mesh: { polygon: { size: 2, growth, refine: tips.map((at) => ({ at, size })), ...polygon } },
  model: { kinematics, damage: 'none' },
  materials: [{ E, nu }],
  time: [{ to: 1, step: 1 }],
  output: { intensityFactors: true, every: 0 },
  ...rest,
});

/** A strip of width 2.5 with an edge crack of length 1, under a unit stress. */
const strip = (kinematics, size, growth, axis = 'y') =>
  elastic(
    kinematics,
    {
      outline: { from: [0, -6], to: [2.5, 6] },
      slits: [{ from: [0, 0], to: [1, 0], name: 'slit' }],
      nodes: { pin: [2.5, -6] },
    },
    [[1, 0]],
    {
      boundaries: [
        { group: 'bottom', displacement: { [axis]: 0 } },
        { group: 'top', traction: { [axis]: 1 } },
        ...(axis === 'y' ? [{ group: 'pin', displacement: { x: 0 } }] : []),
      ],
    },
    size,
    growth,
  );
/** Tada's formula at a/b = 0.4, which is good to 0.5%. */
const EDGE = (sqrt(5 * tan(PI / 5)) * (0.752 + 2.02 * 0.4 + 0.37 * (1 - sin(PI / 5)) ** 3)) / cos(PI / 5);

describe('in 2D', () => {
  test.each(['plane-strain', 'plane-stress'])(
    'an edge crack in %s, and the load at which it grows',
    async (kinematics) => {
      const { rows, summary } = await assess({
        ...strip(kinematics, 0.003, 1.1),
        materials: [{ E, nu, KIc: 10 }],
      });
      expect([rows.length, summary.warnings]).toEqual([1, []]);
      expect(rows[0]).toMatchObject({ step: 1, tip: 1, x: 1, y: 0, k3: 0 });
      expectNear(rows[0].k1, EDGE, 0.01);
      expectNear(rows[0].k2, 0, 0.002, EDGE);
      expectNear(rows[0].j, EDGE ** 2 / MODULI[kinematics], 0.02);
      expectNear(summary.intensity.criticalFactor, 10 / EDGE, 0.01);
      expectNear(rows[0].k_spread, 0, 0.005, EDGE);
      expectNear(rows[0].k_error, 0, 0.01, EDGE);
    },
  );

  test('an assessment is of the worst step, and says when its toughness depends on the temperature', async () => {
    const content = strip('plane-strain', 0.02, 1.2);
    const { rows, summary } = await assess({
      ...content,
      materials: [{ E, nu, KIc: '10 + T', expansion: 0 }],
      temperature: '-0.1*t',
      boundaries: content.boundaries.with(1, { group: 'top', traction: { y: 'if(t == 2, 1, 0.1)' } }),
      time: [{ to: 3, step: 1 }],
    });
    expect(summary.intensity).toMatchObject({ step: 2, k1: rows[1].k1 });
    expectNear(summary.intensity.criticalFactor, 9.8 / EDGE, 0.04);
    expect(summary.warnings).toContainEqual(expect.stringMatching(/^critical_factor holds the materials/));
  });

  test('an edge crack in anti-plane shear', async () => {
    const { rows } = await assess(strip('anti-plane', 0.004, 1.12, 'z'));
    expectNear(rows[0].k3, sqrt(5 * tan(PI / 5)), 0.01);
    expect([rows[0].k1, rows[0].k2]).toEqual([0, 0]);
  });

  test('both tips of a slanted centre crack', async () => {
    const [c, s] = [cos(PI / 6), sin(PI / 6)];
    const tips = [[-c, -s], [c, s]]; // prettier-ignore
    const polygon = {
      outline: { from: [-25, -25], to: [25, 25] },
      slits: [tips],
      nodes: { pin: [0, -25] },
      size: 5,
    };
    const { boundaries } = strip('plane-strain');
    const { rows } = await assess(elastic('plane-strain', polygon, tips, { boundaries }));
    expect(rows.map(({ tip }) => tip)).toEqual([1, 2]);
    for (const { k1, k2 } of rows) {
      expectNear(k1, sqrt(PI) * c * c, 0.02);
      expectNear(k2, sqrt(PI) * s * c, 0.02);
    }
  });

  /** The part of a wide body that is above or below a crack of half-length or radius 1. */
  const half = (kinematics, side, boundaries, rest) =>
    elastic(
      kinematics,
      {
        outline: [
          [0, 0],
          [1, 0],
          [25, 0],
          [25, 25 * side],
          [0, 25 * side],
        ],
        size: 5,
      },
      [[1, 0]],
      {
        // prettier-ignore
        groups: { ligament: 'y == 0 and x >= 1', far: 'abs(y) == 25', corner: 'x == 25 and y == 0' },
        boundaries,
        ...rest,
      },
    );
  const pulled = (side) => [
    { group: 'ligament', displacement: { y: 0 } },
    { group: 'left', displacement: { x: 0 } },
    { group: 'far', traction: { y: side } },
  ];

  test.each([
    ['plane-stress', 1, sqrt(PI)],
    ['axisymmetric', -1, 2 / sqrt(PI)],
  ])('a half model in %s', async (kinematics, side, expected) => {
    const { rows } = await assess(half(kinematics, side, pulled(side)));
    expectNear(rows[0].k1, expected, 0.01);
    expect(rows[0].k2).toBe(0);
  });

  test('a half model on a line of antisymmetry', async () => {
    const boundaries = [
      { group: 'ligament', displacement: { x: 0 } },
      { group: 'left', displacement: { y: 0 } },
      { group: 'corner', displacement: { y: 0 } },
      { group: 'far', traction: { x: 1 } },
      { group: 'right', traction: { y: 1 } },
    ];
    const { rows } = await assess(half('plane-strain', 1, boundaries));
    expectNear(rows[0].k2, sqrt(PI), 0.01);
    expect(rows[0].k1).toBe(0);
  });

  // With T = T(x) and both ends held, the uncracked stress is σ_yy = −EαT/(1 − ν) in plane strain, and −EαT in plane
  // stress. A cold band with σ_yy = exp(−x²) has K = √π exp(−½) I₀(½).
  test.each([
    ['plane-stress', 1],
    ['plane-strain', 1 - nu],
  ])('a crack across a cold band in %s', async (kinematics, factor) => {
    const boundaries = [...pulled(1).slice(0, 2), { group: 'far', displacement: { y: 0 } }];
    const study = half(kinematics, 1, boundaries, {
      materials: [{ E, nu, expansion: factor / E }],
      temperature: '-exp(-x^2)',
    });
    study.mesh.polygon.refine.push({ from: [0, 0], to: [2.5, 25], size: 0.2 });
    const { rows } = await assess(study);
    const expected = sqrt(PI) * Math.exp(-0.5) * 1.0634834;
    expectNear(rows[0].k1, expected, 0.015);
    expectNear(rows[0].j, expected ** 2 / MODULI[kinematics], 0.03);
  });

  test.runIf(process.env.CI)('a conical slit in axisymmetry has factors that add up to its J', async () => {
    const tips = [[1, -0.5], [2, 0.5]]; // prettier-ignore
    const polygon = { outline: { from: [0, -4], to: [4, 4] }, slits: [tips] };
    const boundaries = strip('axisymmetric').boundaries.slice(0, 2);
    const { rows } = await assess(elastic('axisymmetric', polygon, tips, { boundaries }, 0.005, 1.2));
    for (const { k1, k2, j, k_spread: spread } of rows) {
      expectNear((k1 ** 2 + k2 ** 2) / MODULI['plane-strain'], j, 0.01);
      expectNear(spread, 0, 0.005, k1);
    }
  });

  test.each([
    [
      {
        boundaries: [
          { group: 'bottom', displacement: { x: 0, y: 0 } },
          { group: 'slit', pressure: 1 },
        ],
      },
      /holds the pressure on "slit".*no term/,
    ],
    [{ materials: [{ E: 'if(x > 1.05, 100, 200)', nu }] }, /holds a second material/],
    [
      {
        boundaries: [...strip('plane-strain').boundaries, { group: 'insert', rigid: true }],
        groups: { insert: '1.05 < x < 1.4 and abs(y) < 0.2' },
      },
      /holds the rigid group "insert"/,
    ],
    [{ gravity: { y: -1 }, materials: [{ E, nu, density: 1 }] }, /holds the part's weight/],
    [{ mesh: strip('plane-strain', 0.4).mesh }, /holds a boundary.*refine the mesh/],
  ])('the values are left empty, with the reason', async (changes, reason) => {
    // prettier-ignore
    const { rows, warnings } = await assess({ ...strip('plane-strain', 0.05, 1.3), ...changes });
    expect(rows).toMatchObject([{ x: 1, k1: NaN, j: NaN }]);
    expect(warnings).toEqual([expect.stringMatching(reason)]);
  });

  test.each([0.1, 0.05, 0.02])(
    'with tip cells of %f that grow fast, the error of the mesh is estimated and warned of',
    async (size) => {
      const { rows: [{ k1, k_error: error }], warnings } = await assess(strip('plane-strain', size, 1.25)); // prettier-ignore
      expectNear(error, EDGE - k1, 0.25);
      expect(warnings).toEqual([expect.stringMatching(/reads low near \(1, 0\).*by about \d+%.*growth/)]);
    },
  );

  test('so is that of a half model in quadrilaterals', async () => {
    const { rows, warnings } = await assess({
      ...strip('plane-strain'),
      mesh: { rectangle: { from: [0, 0], to: [2.5, 5], divisions: [25, 50] } },
      groups: { ligament: 'y == 0 and x > 0.999', pin: 'y == 0 and x == 2.5' },
      boundaries: [
        { group: 'ligament', displacement: { y: 0 } },
        ...strip('plane-strain').boundaries.slice(1),
      ],
    });
    expectNear(rows[0].k_error, EDGE - rows[0].k1, 0.25);
    expect(warnings).toEqual([expect.stringMatching(/reads low/)]);
  });

  test('the report has a table of the tips, and plots the probes', async () => {
    const probes = { mouth: { between: [[0, 0], [0, 0]] }, ligament: { along: [[1, 0], [2.5, 0]] } }; // prettier-ignore
    const study = {
      ...strip('plane-strain', 0.05, 1.3),
      time: [{ to: 1, step: 0.5 }],
      output: { intensityFactors: true, probes },
    };
    const { out, rows } = await assess(study);
    const page = readFileSync(await writeReport(out), 'utf8');
    for (const text of [
      `<td class="number">${rounded(rows[1].k1)}</td>`,
      'Opening at mouth',
      'Stress along ligament',
    ])
      expect(page).toContain(text);
  });

  test('the values are left empty beside a tie', async () => {
    const grids = [{ from: [0, 0], to: [1.2, 2], divisions: [12, 20] }, { from: [1.2, 0], to: [2.5, 2], divisions: [7, 13] }]; // prettier-ignore
    const { rows, warnings } = await assess(
      {
        ...strip('plane-strain'),
        mesh: { file: 'part.msh' },
        groups: {
          ligament: 'y == 0 and x > 0.999',
          pin: 'y == 0 and x == 2.5',
          top: 'y == 2',
          joint: '1.199 < x < 1.201',
        },
        ties: [['joint', 'joint']],
        boundaries: [
          { group: 'ligament', displacement: { y: 0 } },
          ...strip('plane-strain').boundaries.slice(1),
        ],
      },
      pieces(grids),
    );
    expect(rows).toMatchObject([{ x: 1, k1: NaN, j: NaN }]);
    expect(warnings).toEqual([expect.stringMatching(/holds a tie/)]);
  });

  test('a model with no crack is told so', async () => {
    const study = strip('plane-strain', 0.5);
    delete study.mesh.polygon.slits;
    expect((await assess(study)).warnings).toEqual([expect.stringMatching(/the model has no crack/)]);
  });

  // Far from its ends, a crack in a strip of height H whose edges are held has J = W H, with W the energy ahead of it.
  test.runIf(process.env.CI)(
    'a crack that grows along a strip keeps its number, through adaptation and resuming',
    async () => {
      const path = writeCase({
        version: 2,
        mesh: { polygon: { outline: { from: [0, -1], to: [5, 1] }, slits: [[[0, 0], [1.5, 0]]], size: 0.2 }, adapt: { ratio: 0.4 } }, // prettier-ignore
        model: { kinematics: 'plane-stress', damage: 'AT1', length: 0.08 },
        materials: [{ E, nu: 0, Gc: '1 + max(0, x - 1.5)' }],
        boundaries: [
          { group: 'bottom', displacement: { x: 0, y: 0 } },
          { group: 'top', displacement: { x: 0, y: '0.1*t' } },
        ],
        time: [{ to: 1, step: 1 }, { to: 2.1, step: 0.55 }], // prettier-ignore
        coupling: { tolerance: 1e-3 },
        output: { intensityFactors: true, every: 0 },
      });
      const [whole, parts] = [scratchFolder(), scratchFolder()];
      await run(path, { out: whole, threads: 1 });
      await run(path, { out: parts, threads: 1, steps: 2 });
      await run(path, { out: parts, threads: 1, resume: true });
      const file = join(whole, 'intensity.csv');
      expect(readFileSync(join(parts, 'intensity.csv'), 'utf8')).toBe(readFileSync(file, 'utf8'));
      const rows = readTable(file);
      expect(rows.map(({ tip }) => tip)).toEqual([1, 1, 1]);
      expect(rows[2].x).toBeGreaterThan(2.3);
      expectNear(rows[2].k1, (E * 0.21) / sqrt(2 * 2), 0.03);
      expectNear(rows[2].k2, 0, 0.08, rows[2].k1);
    },
  );
});

describe('in 3D', () => {
  const flat = strip('plane-strain', 0.03, 1.3);
  const plate = (layers) => ({
    ...flat,
    mesh: { polygon: { ...flat.mesh.polygon, extrude: { depth: 0.4, layers } } },
    model: { kinematics: '3d', damage: 'none' },
    groups: { corner: 'z == 0 and y == -6 and x == 2.5' },
    boundaries: [...flat.boundaries, { group: 'corner', displacement: { z: 0 } }],
  });

  // A thin plate releases the G of plane stress, and its front is in plane strain, so K is that of 2D over √(1 − ν²).
  test.runIf(process.env.CI)('a front through a plate, between two free surfaces', async () => {
    const { rows: [plane] } = await assess(flat); // prettier-ignore
    const { rows, warnings } = await assess(plate(4));
    expect(rows).toMatchObject([{ z: 0.2 }]);
    expectNear(rows[0].k1, plane.k1 / sqrt(1 - nu ** 2), 0.02);
    expect(warnings).toEqual([expect.stringMatching(/reads low/)]);
  });

  test('such a front of one cell is left empty', async () => {
    expect((await assess(plate(1))).warnings).toEqual([expect.stringMatching(/is only one cell long/)]);
  });

  test.runIf(process.env.CI)(
    'a slab between planes of symmetry has the K of plane strain all along its front',
    async () => {
      const { rows: [plane] } = await assess(flat); // prettier-ignore
      const { rows } = await assess({
        ...flat,
        mesh: { polygon: { ...flat.mesh.polygon, extrude: { depth: 0.4, layers: 10 } } },
        model: { kinematics: '3d', damage: 'none' },
        groups: { sides: 'z == 0 or z == 0.4' },
        boundaries: [...flat.boundaries, { group: 'sides', displacement: { z: 0 } }],
      });
      expect(rows.map(({ z }) => z.toFixed(2))).toEqual(['0.00', '0.20', '0.40']);
      for (const { k1 } of rows) expectNear(k1, plane.k1, 0.02);
    },
  );

  test.runIf(process.env.CI)('an eighth of the body around a penny-shaped crack', async () => {
    const outline = [[0.02, 0], [1, 0], [8, 0], [8, 8], [0.02, 8]]; // prettier-ignore
    const { polygon } = elastic('3d', { outline }, [[1, 0]], {}, 0.01, 1.25).mesh;
    const groups = {
      'on-x': 'x == 0',
      'on-y': 'y == 0',
      'on-z': 'z == 0 and x^2 + y^2 > 0.9999',
      'on-far': 'z == 8',
    };
    const boundaries = [
      ...['x', 'y', 'z'].map((axis) => ({ group: `on-${axis}`, displacement: { [axis]: 0 } })),
      { group: 'on-far', traction: { z: 1 } },
    ];
    const study = { ...elastic('3d', {}, []), mesh: { file: 'penny.msh' }, groups, boundaries };
    const { rows } = await assess(study, { 'penny.msh': await revolved(polygon, PI / 2, 12) });
    expect(rows).toHaveLength(5);
    for (const { k1 } of rows) expectNear(k1, 2 / sqrt(PI), 0.03);
  });

  test('a drawn crack is refused', async () => {
    const cracks = [{ points: [[0, 0, 0.5], [0.5, 0, 0.5], [0.5, 1, 0.5], [0, 1, 0.5]] }]; // prettier-ignore
    const mesh = { box: { from: [0, 0, 0], to: [1, 1, 1], divisions: [2, 2, 2] } };
    const study = { ...elastic('3d', {}, []), mesh, model: { kinematics: '3d', length: 1 }, cracks };
    await expect(check(writeCase(study))).rejects.toThrow(
      /output.intensityFactors: in 3D these are found along the fronts of the mesh/,
    );
  });

  // A unit tension and a unit shear along x, which Kassir and Sih give as K_II = 4 cos φ/(2 − ν)√π and
  // K_III = 4 (1 − ν) sin φ/(2 − ν)√π. The far boundary moves as it would with no crack.
  test.runIf(process.env.CI)('a penny-shaped crack under tension and shear', async () => {
    // A fine hole along the axis keeps the wedges from collapsing.
    const { polygon: section } = elastic(
      '3d',
      { outline: { from: [0.02, -8], to: [8, 8] }, slits: [{ from: [0, 0], to: [1, 0] }] },
      [[1, 0]],
      {},
      0.01,
      1.25,
    ).mesh;
    const displacement = { x: `${(2 * (1 + nu)) / E}*z - ${nu / E}*x`, y: `${-nu / E}*y`, z: `z/${E}` };
    const { rows } = await assess(
      {
        ...elastic('3d', {}, []),
        mesh: { file: 'penny.msh' },
        groups: { far: 'abs(z) > 7.99 or x^2 + y^2 > 63.9', middle: 'y == 0' },
        boundaries: [
          { group: 'far', displacement },
          { group: 'middle', displacement: { y: 0 } },
        ],
      },
      { 'penny.msh': await revolved(section, PI, 24) },
    );
    expect(rows).toHaveLength(9);
    const shear = 4 / ((2 - nu) * sqrt(PI));
    for (const { x, y, k1, k2, k3, j } of rows) {
      const expected = [2 / sqrt(PI), shear * x, (1 - nu) * shear * y];
      expectNear(k1, expected[0], 0.03);
      expectNear(k2, expected[1], 0.03, shear);
      expectNear(k3, expected[2], 0.03, (1 - nu) * shear);
      expectNear(
        j,
        (expected[0] ** 2 + expected[1] ** 2) / MODULI['plane-strain'] + (expected[2] ** 2 * (1 + nu)) / E,
        0.06,
      );
    }
  });
});
