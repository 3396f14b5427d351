import { expect, test } from 'vitest';
import { Study } from '../../app/run/study.ts';
import { cellCentre } from '../../meshes/geometry.ts';
import { refine } from '../../meshes/refine/refine.ts';
import { PLATE, writeCase } from '../cases.ts';

const SOFTENING = {
  ...PLATE,
  model: { kinematics: 'plane-strain', length: 1, irreversibility: 'history' },
  materials: [{ E: 200, nu: 0.25, Gc: 0.2 }],
};
const withStage = (work) =>
  Study.with(writeCase(SOFTENING), [], { threads: 1 }, ({ simulation }) => work(simulation.stage));
const copyOf = (solution) =>
  Object.fromEntries(Object.entries(solution).map(([name, values]) => [name, [...values]]));

test('a failed part of a step rolls every variable back to the part before it, and shows neither', () =>
  withStage(async (stage) => {
    const start = copyOf(stage.state.solution());
    await stage.attempt(0.5, 0.5, false);
    const [half, psi] = [copyOf(stage.state.solution('trial')), [...stage.measures.psi]];
    expect(Object.keys(half)).toEqual(['displacement', 'damage', 'history']);
    for (const values of Object.values(half)) expect(Math.max(...values)).toBeGreaterThan(0);

    for (const values of [...Object.values(stage.state.solution('trial')), stage.measures.psi])
      values.fill(0.7);
    stage.abandon();
    expect(copyOf(stage.state.solution('trial'))).toEqual(half);
    expect([...stage.measures.psi]).toEqual(psi);
    expect(copyOf(stage.state.solution())).toEqual(start);
    stage.publish();
    expect(copyOf(stage.state.solution())).toEqual(half);
  }));

test('a finer mesh gets the values at nodes by interpolation, and those at points from the parent cell', () =>
  withStage(async ({ state, model: { mesh }, body }) => {
    const centres = (on) =>
      Array.from(on.cells.shapes, (_, cell) => cellCentre(on.points, on.cells, cell, [0, 0, 0]));
    const square = ([x, y]) => [Math.floor(4 * x), Math.floor(4 * y)];
    const linear = (on) =>
      Array.from(
        { length: on.points.length / 3 },
        (_, node) => on.points[3 * node] - 2 * on.points[3 * node + 1],
      );
    state.declare('pairs', 'points', 2).trial.set(centres(mesh).flatMap(square));
    state.declare('ramp', 'nodes').trial.set(linear(mesh));
    state.commit();
    const request = { fields: [{ sizes: new Float64Array(body.pattern.rows), finest: 0.1 }], generations: 2 };
    const refinement = refine(mesh, request, () => {});
    const { published, committed } = state.snapshot(refinement);
    expect(refinement.mesh.cells.shapes.length).toBe(4 * body.points);
    expect([...committed.pairs]).toEqual(centres(refinement.mesh).flatMap(square));
    expect([...committed.ramp]).toEqual(linear(refinement.mesh));
    expect(published.pairs.some(Boolean)).toBe(false);
  }));
