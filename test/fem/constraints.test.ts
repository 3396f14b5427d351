import { describe, expect, onTestFinished, test } from 'vitest';
import { loadCase } from '../../app/case/load-case.ts';
import { loadMesh } from '../../app/case/load-mesh.ts';
import { modelSource } from '../../app/case/model-source.ts';
import { femKernels } from '../../fem/model/solution-path.ts';
import { Simulation } from '../../fem/stepping/simulation.ts';
import { Workspace } from '../../solver/threads/workspace.ts';
import { PLATE, writeCase } from '../cases.ts';

const [LAMBDA, MU] = [80, 80];
const ROLLERS = PLATE.boundaries.slice(0, 2);

/** The first step of a 2 × 1 plate, with the links that `linksOf` makes from its groups. */
async function solveLinked(changes, linksOf) {
  const warn = () => {};
  const mesh = { rectangle: { from: [0, 0], to: [2, 1], divisions: [24, 12] } };
  const groups = { corner: 'x > 1.999 and y > 0.999' };
  const loaded = await loadCase(writeCase({ ...PLATE, mesh, groups, ...changes }), [], warn);
  const start = (await loadMesh(loaded, { warn })).mesh;
  const source = modelSource(loaded, 1);
  const model = source.modelOn(start);
  const links = linksOf((name) => [...model.mesh.groups.get(name).nodes]);
  const workspace = new Workspace({ threads: 1, modules: [femKernels(start)] });
  onTestFinished(() => workspace.close());
  const simulation = await Simulation.create(
    { ...source, modelOn: () => ({ ...model, links }) },
    start,
    workspace,
    warn,
  );
  const { value: step } = await simulation.steps().next();
  const strainError = (xx, yy) =>
    Math.max(
      ...simulation.fields.displacement.map((u, at) =>
        Math.abs(u - (at % 2 ? yy : xx) * start.points[3 * (at >> 1) + (at % 2)]),
      ),
    );
  return { strainError, forceOn: (name) => step.reactions.find(({ group }) => group === name).force };
}

/** The right edge stays straight. */
const straightEdge = (nodesOf) => {
  const [corner] = nodesOf('corner');
  return nodesOf('right')
    .filter((node) => node !== corner)
    .map((node) => ({ unknown: 2 * node, terms: [[2 * corner, 1]] }));
};

describe.each([
  ['cholesky', 'none'],
  ['ic0', 'none'],
  ['amg', 'none'],
  ['cholesky', 'spectral'],
])('with %s and the split %s', (method, split) => {
  const settings = { solver: { displacement: method }, model: { ...PLATE.model, split } };

  test('a force on one node of an edge that stays straight gives a uniform stress', async () => {
    const boundaries = [...ROLLERS, { group: 'corner', force: { x: 3 } }];
    const { strainError, forceOn } = await solveLinked({ ...settings, boundaries }, straightEdge);
    const xx = (3 * (LAMBDA + 2 * MU)) / (4 * MU * (LAMBDA + MU));
    expect(strainError(xx, (-LAMBDA / (LAMBDA + 2 * MU)) * xx)).toBeLessThan(1e-9);
    expect(forceOn('left')).toBeCloseTo(-3, 7);
  });

  test('a support takes the forces of all that follow it, each by its weight', async () => {
    const boundaries = [...ROLLERS, { group: 'corner', displacement: { x: 0.02 } }];
    const { strainError, forceOn } = await solveLinked({ ...settings, boundaries }, (nodesOf) => [
      ...straightEdge(nodesOf),
      ...nodesOf('top').map((node) => ({ unknown: 2 * node + 1, terms: [[2 * nodesOf('corner')[0], 0.25]] })),
    ]);
    const [xx, yy] = [0.01, 0.005];
    const stress = (own) => LAMBDA * (xx + yy) + 2 * MU * own;
    expect(strainError(xx, yy)).toBeLessThan(1e-9);
    // By virtual work: the right edge is 1 long, and the top is 2 long and moves a quarter as far.
    expect(forceOn('corner')).toBeCloseTo(stress(xx) + 0.25 * 2 * stress(yy), 7);
  });
});

test('a chain of links is refused', async () => {
  const chain = (nodesOf) =>
    nodesOf('top')
      .slice(1, 4)
      .map((node, place, all) => ({ unknown: 2 * node + 1, terms: [[2 * all[(place + 1) % 3] + 1, 1]] }));
  await expect(solveLinked({}, chain)).rejects.toThrow(/no other can follow it/);
});
