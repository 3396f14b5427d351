import { describe, expect, it } from 'vitest';
import { ACRYLIC, outcome, problem, warningsOfCheck } from './intended-crack.ts';

const bar = (boundaries, rest = {}, model = {}) => ({
  version: 2,
  mesh: { rectangle: { from: [0, 0], to: [3, 1], divisions: [30, 10] } },
  model: { kinematics: 'plane-strain', damage: 'AT1', length: 0.2, correctToughness: false, ...model },
  materials: [ACRYLIC],
  groups: { pin: 'x == 0 and y == 0', end: 'x == 3 and y == 0.5' },
  boundaries,
  time: [{ to: 0.08, step: 0.004 }],
  stop: { forceFraction: 0.3 },
  ...rest,
});
const ROLLERS = [
  { group: 'left', displacement: { x: 0 } },
  { group: 'pin', displacement: { y: 0 } },
];
const CLAMP = { group: 'left', displacement: { x: 0, y: 0 } };
const BENT = { group: 'right', displacement: { y: '5*t' } };

describe('damage under a point', () => {
  it('is foreseen in the problem point-load', async () => {
    const content = problem('point-load');
    content.model.sharpTips = false;
    expect(await warningsOfCheck(content)).toEqual([
      expect.stringMatching(
        /cells under the load "load" at \(10.*will break before the part.*unbreakable: true/,
      ),
    ]);
  });

  it('is found during the run if the first step has no load', async () => {
    const { warnings } = await outcome(
      bar([...ROLLERS, { group: 'end', displacement: { x: 'max(0, t - 0.004)' } }]),
    );
    expect(warnings).toEqual([expect.stringMatching(/cells under the load "end" at \(3, 0.5\) break/)]);
  });

  it('is found when the run ends there under a force', async () => {
    const time = [{ to: 0.08, step: 0.002 }];
    const { failure } = await outcome(bar([...ROLLERS, { group: 'end', force: { x: '150*t' } }], { time }));
    expect(failure).toMatch(/force on "end" tears off .* not its failure load/);
  });

  it('is found under a line in 3D', async () => {
    const boundaries = [
      { group: 'left', displacement: { x: 0, y: 0, z: 0 } },
      { group: 'end', displacement: { x: 't' } },
    ];
    const mesh = { box: { from: [2, 0, 0], to: [3, 1, 0.3], divisions: [10, 10, 3] } };
    const { warnings } = await outcome(
      bar(boundaries, { mesh, time: [{ to: 0.03, step: 0.003 }] }, { kinematics: '3d' }),
    );
    expect(warnings).toEqual([expect.stringMatching(/"end".*a point or a line/)]);
  });
});

describe('a crack from the end of a support', () => {
  it.each(['AT1', 'AT2'])('gets a warning at a clamped corner with %s', async (damage) => {
    expect((await outcome(bar([CLAMP, BENT], {}, { damage }))).warnings).toEqual([
      expect.stringMatching(/starts at \(0, [01]\), where the support "left" ends.*damage: 0/),
    ]);
  });

  it('gets one at the edge of a displaced patch', async () => {
    const groups = { patch: 'y == 1 and 1 <= x <= 2' };
    const boundaries = [
      { ...CLAMP, group: 'bottom' },
      { group: 'patch', displacement: { y: 't' } },
    ];
    expect((await outcome(bar(boundaries, { groups }))).warnings).toEqual([
      expect.stringMatching(/support "patch" ends/),
    ]);
  });
});

describe('no warning comes', () => {
  const brokenQuietly = ({ rows, warnings }) => [rows.at(-1).max_damage > 0.99, warnings];

  it('when the clamped boundary is kept intact', async () => {
    expect(brokenQuietly(await outcome(bar([{ ...CLAMP, damage: 0 }, BENT])))).toEqual([true, []]);
  });

  it('when the region around a point is unbreakable, and the bar then carries its strength', async () => {
    const groups = { pin: 'x == 0 and y == 0', end: 'x == 3 and y == 0.5', grip: 'x > 2' };
    const materials = [ACRYLIC, { group: 'grip', unbreakable: true }];
    const time = [{ to: 0.12, step: 0.003 }];
    const pulled = bar([...ROLLERS, { group: 'end', displacement: { x: 't' } }], { groups, materials, time });
    const { peak, warnings } = await outcome(pulled);
    // AT1's strength in plane strain is √(3 E′ Gc/8ℓ).
    const strength = Math.sqrt((3 * (3000 / (1 - 0.35 ** 2)) * 0.3) / (8 * 0.2));
    expect(peak('end.force_x') / strength).toBeCloseTo(1, 1);
    expect(warnings).toEqual([]);
  });

  it('when a twisted round bar breaks at its clamped end, which raises no stress', async () => {
    const twisted = { ...problem('torsion-stop'), time: [{ to: 0.09, step: 0.045 }, { to: 0.11, step: 0.005 }] }; // prettier-ignore
    expect(brokenQuietly(await outcome(twisted))).toEqual([true, []]);
  });

  it('when a crack starts at a pin that carries nothing', async () => {
    const materials = [{ ...ACRYLIC, Gc: '0.3 * (1 + x + y)' }];
    const pulled = bar([...ROLLERS, { group: 'right', displacement: { x: 't' } }], { materials });
    expect(brokenQuietly(await outcome(pulled))).toEqual([true, []]);
  });

  it('when a crack runs along a plane of symmetry', async () => {
    const boundaries = [
      { group: 'ligament', displacement: { y: 0 } },
      { group: 'top', displacement: { x: 0, y: 't/3' } },
    ];
    const { rows, peak, warnings } = await outcome(
      bar(boundaries, { groups: { ligament: 'y == 0 and x >= 1' } }),
    );
    expect(rows.at(-1)['top.force_y']).toBeLessThan(0.3 * peak('top.force_y'));
    expect(warnings).toEqual([]);
  });

  it('when the crack of a notched beam ends under its load', async () => {
    // prettier-ignore
    const polygon = {
      outline: { from: [0, 0], to: [8, 2] },
      slits: [[[4, 0], [4, 1]]],
      nodes: { pin: [0.5, 0], roller: [7.5, 0], load: [4, 2] },
      size: 0.5,
      refine: [{ from: [3.7, 0.9], to: [4.3, 2], size: 0.1 }],
    };
    const boundaries = [
      { group: 'pin', displacement: { x: 0, y: 0 } },
      { group: 'roller', displacement: { y: 0 } },
      { group: 'load', displacement: { y: '-t' } },
    ];
    const time = [{ to: 0.12, step: 0.02 }, { to: 1, step: 0.2 }]; // prettier-ignore
    const { rows, peak, warnings } = await outcome(
      bar(boundaries, { mesh: { polygon }, groups: {}, time, stop: {} }),
    );
    expect(Math.abs(rows.at(-1)['load.force_y'])).toBeLessThan(0.05 * peak('load.force_y'));
    expect(warnings).toEqual([]);
  });
});
