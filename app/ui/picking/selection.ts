// What the user has picked in the view.
import { computed, effect, signal } from '@preact/signals';
import { AXES } from '../../../fem/model/model.ts';
import { boundaryFacets } from '../../../meshes/facets.ts';
import { groupWhere } from '../../../meshes/groups.ts';
import { selectCells, type Point } from '../../../meshes/mesh.ts';
import type { NamedGroup } from '../../server/protocol/app-state.ts';
import { server } from '../state/connection.ts';
import { bounded, pointCondition, testOf } from './conditions.ts';
import { Features, type Feature } from './features.ts';
import { facetsAmong } from './skin.ts';

export type Region = Omit<NamedGroup, 'name'>;

interface Picked extends Region {
  kind: 'edge' | 'face' | 'point' | 'region';
  condition: string;
  /** Nodes that the condition cannot tell from the picked ones, such as those across a slit. */
  strays: number;
}

const NONE = new Int32Array();

export const selection = signal<Picked[]>([]);
export const hovered = signal<Region | undefined>(undefined);

const features = computed(() => server.mesh.value && new Features(server.mesh.value));
const regions = new WeakMap<Feature, Region>();
const slack = (): number => server.drawing.value!.slack;

effect(() => {
  void server.mesh.value;
  selection.value = [];
  hovered.value = undefined;
});

const sameNodes = (a: Int32Array, b: Int32Array): boolean =>
  a.length === b.length && a.toSorted().join() === b.toSorted().join();

/** The group that holds just what is selected, if there is one already. */
export const selectedGroup = computed(() => {
  const nodes = Int32Array.from(new Set(selection.value.flatMap((pick) => [...pick.nodes])));
  const needsCells = selection.value.some(({ cells }) => cells.length > 0);
  return server.groups.value.find(
    (group) => sameNodes(group.nodes, nodes) && (!needsCells || group.cells.length > 0),
  );
});

export function regionAround(facet: number): Region {
  const feature = features.value!.at(facet);
  if (!regions.has(feature))
    regions.set(feature, {
      nodes: feature.nodes,
      cells: NONE,
      facets: selectCells(boundaryFacets(server.mesh.value!), feature.facets),
    });
  return regions.get(feature)!;
}

export function regionOfNode(node: number): Region {
  return { nodes: Int32Array.of(node), cells: NONE, facets: selectCells(server.mesh.value!.cells, []) };
}

/** With `adding`, picking a thing again drops it. */
function select(pick: Picked, adding: boolean): void {
  const others = selection.value.filter(({ condition }) => condition !== pick.condition);
  selection.value = !adding ? [pick] : others.length < selection.value.length ? others : [...others, pick];
}

export function pickFacet(facet: number, adding: boolean): void {
  const mesh = server.mesh.value!;
  const { fit, nodes } = features.value!.at(facet);
  select(
    {
      kind: mesh.dimension === 2 ? 'edge' : 'face',
      ...regionAround(facet),
      ...bounded(mesh, fit(slack()), nodes, slack()),
    },
    adding,
  );
}

export function pickNode(node: number, adding: boolean): void {
  const [mesh, region] = [server.mesh.value!, regionOfNode(node)];
  select(
    {
      kind: 'point',
      ...region,
      ...bounded(mesh, pointCondition(mesh, node, slack()), region.nodes, slack()),
    },
    adding,
  );
}

/** The box reaches right through the body along the axis `through`. Returns whether it holds any node. */
export function pickBox(a: Point, b: Point, through: number, adding: boolean): boolean {
  const mesh = server.mesh.value!;
  const condition = AXES.map(
    (name, axis) => `${Math.min(a[axis], b[axis])} <= ${name} <= ${Math.max(a[axis], b[axis])}`,
  )
    .toSpliced(through, 1)
    .join(' and ');
  const { nodes, cells } = groupWhere(mesh, testOf(condition, slack()));
  const facets = selectCells(boundaryFacets(mesh), facetsAmong(mesh, nodes));
  if (nodes.length > 0) select({ kind: 'region', nodes, cells, facets, condition, strays: 0 }, adding);
  return nodes.length > 0;
}
