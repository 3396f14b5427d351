import { describe, expect, test } from 'vitest';
import { bounded, testOf } from '../../../app/ui/picking/conditions.ts';
import { Features } from '../../../app/ui/picking/features.ts';
import { levelSurface, valueOn } from '../../../app/ui/viewport/surface.ts';
import { boundaryFacets } from '../../../meshes/facets.ts';
import { gridMesh } from '../../../meshes/grid.ts';
import { groupWhere } from '../../../meshes/groups.ts';
import { nodesOf } from '../../../meshes/mesh.ts';
import { cross, difference } from '../../../meshes/points.ts';
import { polygonMesh } from '../../../meshes/polygon/polygon.ts';

const SLACK = 1e-6;
/** Two edges on one line, a slanted edge, an arc that runs smoothly into its neighbours, a hole and a slit. */
const OUTLINE = [
  [0, 0],
  { to: [3, 0], name: 'foot' },
  [3, 1],
  [6, 1],
  [6, 0],
  { to: [9, 0], name: 'other foot' },
  { to: [9, 4], name: 'side' },
  { to: [7, 6], center: [7, 4], name: 'fillet' },
  { to: [2, 6], name: 'roof' },
  { to: [0, 3], name: 'slope' },
];

function part(size, extra = {}) {
  const holes = [{ center: [6, 3.5], radius: 1, name: 'bore' }];
  const sketch = {
    outline: OUTLINE,
    holes,
    slits: [],
    regions: [],
    nodes: {},
    refine: [],
    growth: 1.25,
    size,
    ...extra,
  };
  return polygonMesh(sketch, { defaultSize: size, takenNames: [], assertFits() {}, warn() {} });
}

/** As if the user clicked the middle facet of a group. */
function click(mesh, name) {
  const facets = boundaryFacets(mesh);
  const inGroup = new Set(mesh.groups.get(name).nodes);
  const own = [...facets.shapes.keys()].filter((facet) =>
    nodesOf(facets, facet).every((node) => inGroup.has(node)),
  );
  const { fit, nodes } = new Features(mesh).at(own[own.length >> 1]);
  return bounded(mesh, fit(SLACK), nodes, SLACK);
}

const selected = (mesh, condition) => groupWhere(mesh, testOf(condition, SLACK)).nodes;

describe.each([
  ['2D', {}],
  ['3D', { extrude: { depth: 2, layers: 3 } }],
])('a click in %s', (_, extra) => {
  const [coarse, fine] = [0.5, 0.27].map((size) => part(size, extra));

  test.each(['foot', 'side', 'slope', 'roof', 'fillet', 'bore'])(
    'picks the whole %s, on a finer mesh too',
    (name) => {
      const { condition, strays } = click(coarse, name);
      expect(strays).toBe(0);
      for (const mesh of [coarse, fine])
        expect(selected(mesh, condition), condition).toEqual(mesh.groups.get(name).nodes.toSorted());
    },
  );
});

test('a condition is as short as it can be', () => {
  expect(click(part(0.5), 'side').condition).toBe('x == 9');
  expect(click(part(0.5), 'foot').condition).toBe('y == 0 and x <= 3');
  expect(click(part(0.5), 'bore').condition).toMatch(/^abs\(hypot\(x - 6, y - 3.5\) - 1\) <= 0.0\d+$/);
});

test('one face of a slit cannot be told from the other, and that is reported', () => {
  const mesh = part(0.5, { slits: [{ from: [0, 2], to: [2, 2], name: 'slit' }] });
  expect(click(mesh, 'slit').strays).toBe((mesh.groups.get('slit').nodes.length - 1) / 2);
});

test.each(['simplex', 'tensor'])(
  'a plane cuts a box of %s cells in a surface of the right area, facing one way',
  (cells) => {
    const mesh = gridMesh({ from: [0, 0, 0], to: [2, 3, 4], divisions: [3, 4, 5], cells });
    const heights = Array.from(
      { length: mesh.points.length / 3 },
      (_, node) => mesh.points[3 * node + 2] - 0.5 * mesh.points[3 * node],
    );
    const surface = levelSurface(mesh, heights, 1.1);
    const corner = (at) =>
      [0, 1, 2].map((axis) => valueOn(surface, surface.triangles[at], mesh.points, 3, axis));
    let shadow = 0;
    for (let at = 0; at < surface.triangles.length; at += 3)
      shadow += cross(difference(corner(at + 1), corner(at)), difference(corner(at + 2), corner(at)))[2] / 2;
    expect(Math.abs(shadow)).toBeCloseTo(2 * 3, 5);
  },
);
