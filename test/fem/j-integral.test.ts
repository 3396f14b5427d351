// J and the tip in whole runs: against the handbook, and where the disc is invalid.
import { describe, expect, test } from 'vitest';
import { run } from '../../app/index.ts';
import { scratchFolder, writeCase } from '../cases.ts';

const [E, nu] = [200, 0.25];
const PLANE_STRAIN = (1 - nu ** 2) / E;
/** The centre crack of Tada, Paris and Irwin, under a unit stress: K², for a = 1 and a half-width of 4. */
const CENTRE = (Math.PI * (1 - 0.025 / 16 + 0.06 / 256) ** 2) / Math.cos(Math.PI / 8);

async function rowsOf(content, options = {}) {
  const rows = [];
  const path = typeof content === 'string' ? content : writeCase(content);
  const onStep = (row) => rows.push(row);
  const { warnings, emptyJ } = await run(path, { out: scratchFolder(), threads: 1, onStep, ...options });
  return {
    rows,
    emptyJ,
    last: rows.at(-1),
    warnings: warnings.filter((text) => text.startsWith('j_integral')),
  };
}

/** Too tough to take damage, and with small cells around the `tips`. */
const elastic = (polygon, tips, rest, kinematics = 'plane-strain', size = 0.02) => ({
  mesh: { polygon: { size: 1, refine: tips.map((at) => ({ at, within: 0.06, size })), ...polygon } },
  model: { kinematics, length: 0.04 },
  materials: [{ E, nu, Gc: 1e9 }],
  time: [{ to: 1, step: 1 }],
  output: { jRadius: 0.6, every: 0 },
  ...rest,
});
const expectNear = (value, expected, part) => expect(Math.abs(value / expected - 1)).toBeLessThan(part);

/** A quarter of the centre-cracked plate. The crack is along `axis`, and the signs choose the quarter. */
function quarter(kinematics, axis, along, across, width = 4) {
  const normal = axis === 'x' ? 'y' : 'x';
  const point = (a, b) => (axis === 'x' ? [along * a, across * b] : [across * b, along * a]);
  const opening = kinematics === 'anti-plane' ? 'z' : normal;
  const outline = [point(0, 0), point(1, 0), point(width, 0), point(width, 12), point(0, 12)];
  const groups = {
    ligament: `${normal} == 0 and abs(${axis}) >= 1`,
    middle: `${axis} == 0`,
    grip: `abs(${normal}) == 12`,
  };
  const boundaries = [
    { group: 'ligament', displacement: { [opening]: 0 } },
    { group: 'grip', traction: { [opening]: across } },
    ...(kinematics.startsWith('plane') ? [{ group: 'middle', displacement: { [axis]: 0 } }] : []),
  ];
  return { tip: point(1, 0), study: elastic({ outline }, [point(1, 0)], { groups, boundaries }, kinematics) };
}

describe('on a symmetry line, J is that of the whole body', () => {
  test.each([
    ['plane-strain', 'x', 1, 1, 4, CENTRE * PLANE_STRAIN],
    ['plane-strain', 'x', -1, -1, 4, CENTRE * PLANE_STRAIN],
    ['plane-stress', 'y', 1, -1, 4, CENTRE / E],
    ['plane-stress', 'y', -1, -1, 4, CENTRE / E],
    ['anti-plane', 'y', -1, 1, 4, (8 * Math.tan(Math.PI / 8) * (1 + nu)) / E],
    ['axisymmetric', 'x', 1, -1, 10, (4 / Math.PI) * PLANE_STRAIN],
  ])('in %s, along %s, with signs %i and %i', async (kinematics, axis, along, across, width, expected) => {
    const { study, tip } = quarter(kinematics, axis, along, across, width);
    const { last, warnings } = await rowsOf(study);
    expect([last.tip_x + 0, last.tip_y + 0, warnings]).toEqual([tip[0] + 0, tip[1] + 0, []]);
    expectNear(last.j_integral, expected, 0.03);
  });

  test('for a crack that is drawn along it', async () => {
    const { study } = quarter('plane-strain', 'x', 1, 1);
    study.mesh.polygon.refine = [{ along: [[0, 0], [1.2, 0]], within: 0.1, size: 0.015 }]; // prettier-ignore
    const cracks = [{ points: [[0, 0], [1, 0]] }]; // prettier-ignore
    const { last, warnings } = await rowsOf({
      ...study,
      cracks,
      groups: { ...study.groups, ligament: 'y == 0' },
    });
    expect(warnings).toEqual([]);
    expect(Math.abs(last.crack_length - 1)).toBeLessThan(0.04);
    expectNear(last.j_integral, CENTRE * PLANE_STRAIN, 0.08);
  });

  test('in half-model-j, until the far edge is in the disc, and with no warning', async () => {
    const { rows, last, warnings, emptyJ } = await rowsOf('test/problems/half-model-j/case.yaml');
    expect(emptyJ).toMatch(/^at step \d+, .* holds a boundary .* at \(1, /);
    // crackfield's own value for the whole plate.
    expectNear(rows[1].j_integral, 0.516, 0.01);
    expect([last.j_integral, warnings]).toEqual([NaN, []]);
    expect(Math.abs(last.crack_length - 0.5)).toBeLessThan(0.02);
    expect(rows.filter((row, step) => row.tip_x < rows[step - 1]?.tip_x)).toEqual([]);
  });
});

/** An 8 × 24 plate, pulled along its length, and turned by an angle. */
function plate(angle, polygon, rest = {}) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turn = ([x, y]) => [cos * x - sin * y, sin * x + cos * y];
  const outline = [[-4, -12], [4, -12], [4, 12], [-4, 12]].map(turn); // prettier-ignore
  const height = `${cos}*y - ${sin}*x`;
  const groups = { foot: `${height} < -11.99`, head: `${height} > 11.99`, ...rest.groups };
  const boundaries = [
    { group: 'foot', displacement: { x: 0, y: 0 } },
    { group: 'head', traction: { x: -sin, y: cos } },
    ...(rest.boundaries ?? []),
  ];
  const tips = [[-1, 0], [1, 0]].map(turn); // prettier-ignore
  return elastic({ outline, ...polygon(tips) }, tips, { ...rest, groups, boundaries });
}
const slit = (tips) => ({ slits: [tips] });

test.each([0.4, 2.2])('turned by %d, a slit and a drawn crack have the J of the handbook', async (angle) => {
  const cut = await rowsOf(plate(angle, slit));
  expectNear(cut.last.j_integral, CENTRE * PLANE_STRAIN, 0.03);
  expect(cut.last.crack_length).toBe(0);
  let points;
  const study = plate(angle, (tips) => ({ refine: [{ along: (points = tips), within: 0.1, size: 0.02 }] }));
  const drawn = await rowsOf({ ...study, cracks: [{ points }] });
  expectNear(drawn.last.j_integral, CENTRE * PLANE_STRAIN, 0.08);
  expect(Math.abs(drawn.last.crack_length - 2)).toBeLessThan(0.06);
  expect([...cut.warnings, ...drawn.warnings]).toEqual([]);
});

describe('an invalid disc leaves J empty, with one warning', () => {
  const near = 'hypot(abs(x) - 1, y - 0.5) < 0.12';
  const withHoles = (tips) => ({
    ...slit(tips),
    holes: tips.map(([x]) => ({ center: [x, 0.5], radius: 0.1 })),
  });
  const twice = { time: [{ to: 2, step: 1 }] };
  test.each([
    ['a boundary', plate(0, withHoles, twice)],
    ['another crack tip', plate(0, slit, { output: { jRadius: 2.5 } })],
    [
      'the support on "pin"',
      plate(0, slit, { groups: { pin: near }, boundaries: [{ group: 'pin', displacement: { x: 0 } }] }),
    ],
    [
      'the force on "lump"',
      plate(0, slit, { groups: { lump: near }, boundaries: [{ group: 'lump', force: { y: 1 } }] }),
    ],
    [
      'a second material',
      plate(0, slit, {
        groups: { upper: 'y > 0.45' },
        materials: [
          { E, nu, Gc: 1e9 },
          { group: 'upper', nu: 0.3 },
        ],
      }),
    ],
    ['smaller than 4 times model.length', plate(0, slit, { output: { jRadius: 0.1 } })],
    [
      'smaller than 4 cells',
      {
        ...plate(0, slit, { output: { jRadius: 0.02 } }),
        model: { kinematics: 'plane-strain', length: 0.001 },
      },
    ],
  ])('for %s, and the radius that it names will do', async (cause, study) => {
    // prettier-ignore
    const { rows, warnings } = await rowsOf(study);
    expect(rows.map((row) => row.j_integral)).toEqual(rows.map(() => NaN));
    expect(warnings).toEqual([expect.stringContaining(cause)]);
    const jRadius = Number(/jRadius to ([\d.]+)/.exec(warnings[0])[1]);
    const mended = await rowsOf({ ...study, output: { jRadius } });
    expect(mended.warnings).toEqual([]);
    expect(mended.last.j_integral).toBeGreaterThan(0);
  });

  test.each([
    ['the pressure on "slit-1"', { boundaries: [{ group: 'slit-1', pressure: 1 }] }],
    ['the force on "all"', { groups: { all: 'x < 99' }, boundaries: [{ group: 'all', force: { y: 1 } }] }],
  ])('for %s, where none will', async (cause, rest) => {
    const { last, warnings } = await rowsOf(plate(0, slit, rest));
    expect(last.j_integral).toBeNaN();
    expect(warnings).toEqual([expect.stringMatching(`${cause}.*no radius would do`)]);
  });
});

test('the root of a round notch has the J of a slit, to the effect of its width', async () => {
  // prettier-ignore
  const outline = [[0, -0.05], [0, -12], [4, -12], [4, 12], [0, 12], [0, 0.05], [0.95, 0.05], { to: [0.95, -0.05], through: [1, 0] }];
  const boundaries = [
    { group: 'foot', displacement: { z: 0 } },
    { group: 'head', traction: { z: 1 } },
  ];
  const groups = { foot: 'y == -12', head: 'y == 12' };
  const { last, warnings } = await rowsOf(
    elastic({ outline }, [[1, 0]], { groups, boundaries }, 'anti-plane'),
  );
  expect(warnings).toEqual([]);
  expectNear(last.j_integral, (8 * Math.tan(Math.PI / 8) * (1 + nu)) / E, 0.12);
});

describe('the tip', () => {
  /** A strip that is torn the most at `middle`. Each crack is a range of x along its centre line. */
  const strip = (ranges, middle, time) => ({
    mesh: { rectangle: { from: [-1, -0.3], to: [1, 0.3], divisions: [20, 6] }, adapt: true },
    model: { kinematics: 'anti-plane', damage: 'AT1', length: 0.08 },
    materials: [{ mu: 1, Gc: 1 }],
    cracks: ranges.map((range) => ({ points: range.map((x) => [x, 0]) })),
    boundaries: [-1, 1].map((side) => ({
      group: side < 0 ? 'bottom' : 'top',
      displacement: { z: `${side}*t*(1 - abs(x - ${middle})/2.5)` },
    })),
    time,
    coupling: { tolerance: 0.01 },
    output: { crackTip: true, every: 0 },
  });
  const RAMP = [{ to: 0.4, step: 0.2 }, { to: 1, step: 0.1 }]; // prettier-ignore
  const retreats = (rows) => rows.filter((row, step) => row.tip_x < rows[step - 1]?.tip_x - 0.01);

  test('starts at the most loaded end, and not at the deepest', async () => {
    const { last } = await rowsOf(strip([[-1, -0.7], [1, 0.2]], -1, [{ to: 0.1, step: 0.1 }])); // prettier-ignore
    expect(Math.abs(last.tip_x + 0.7)).toBeLessThan(0.08);
  });

  test('keeps to one end of a crack that grows at both, as the mesh adapts and after resuming', async () => {
    const path = writeCase(strip([[-0.2, 0.2]], 0, RAMP));
    const { rows, last } = await rowsOf(path);
    expect(last.tip_x).toBeGreaterThan(0.8);
    expect(retreats(rows)).toEqual([]);
    const out = scratchFolder();
    await rowsOf(path, { out, steps: 5 });
    expect((await rowsOf(path, { out, resume: true })).rows).toEqual(rows.slice(5));
  });

  test('leaves an end that stands still for one that grows', async () => {
    const { rows, last } = await rowsOf(strip([[-0.2, 0.4]], 'max(-1, 2 - 6*t)', RAMP));
    expect(rows[0].tip_x).toBeGreaterThan(0.15);
    expect(last.tip_x).toBeLessThan(-0.5);
  });
});
