// Writes format 4.1 in ASCII. The section $Crackfield holds what the format cannot say, so that a mesh reads
// back with the same numbering and the same groups.
import { boundingBox } from '../geometry.ts';
import { facetsOf } from '../groups.ts';
import { cellCount, nodeCount, nodesOf, type CellList, type Group, type Mesh } from '../mesh.ts';
import { POINT, SHAPES } from '../shapes.ts';
import { OWN_SECTION_VERSION } from './common-sections.ts';

/** A geometric entity, which is how the format puts elements in groups. Its elements are tagged from `firstTag`. */
interface Entity {
  readonly dimension: number;
  readonly physicals: number[];
  readonly list: CellList;
  readonly members: number[];
  readonly firstTag: number;
}

const CHUNK_CHARACTERS = 1 << 16;

/** One entity for each combination of groups that some cell is in. */
function cellEntities(mesh: Mesh): Entity[] {
  const combinations: number[][] = [[]];
  const combinationOf = new Int32Array(cellCount(mesh));
  [...mesh.groups.values()].forEach(({ cells }, index) => {
    const widened = new Map<number, number>();
    for (const cell of cells) {
      const old = combinationOf[cell];
      if (!widened.has(old)) widened.set(old, combinations.push([...combinations[old], index + 1]) - 1);
      combinationOf[cell] = widened.get(old)!;
    }
  });
  const { dimension, cells: list } = mesh;
  const entities = combinations.map((physicals): Entity => ({
    dimension,
    physicals,
    list,
    members: [],
    firstTag: 1,
  }));
  combinationOf.forEach((combination, cell) => entities[combination].members.push(cell));
  return entities.filter(({ members }) => members.length > 0);
}

function pointList(nodes: Int32Array): CellList {
  const start = Int32Array.from({ length: nodes.length + 1 }, (_, index) => index);
  return { shapes: new Uint8Array(nodes.length).fill(POINT), start, nodes };
}

/** The nodes that a group's facets and cells do not bring with them, or nothing if they bring others too. */
function looseNodes(mesh: Mesh, { nodes, cells, facets }: Group): Int32Array | undefined {
  if (!facets) return undefined;
  const { start, nodes: corners } = mesh.cells;
  const covered = new Set(facets.nodes);
  for (const cell of cells) for (let at = start[cell]; at < start[cell + 1]; at++) covered.add(corners[at]);
  const loose = nodes.filter((node) => !covered.has(node));
  return covered.size + loose.length === nodes.length ? loose : undefined;
}

function layOut(mesh: Mesh): { entities: Entity[]; names: string[]; roles: string[]; points: Float64Array } {
  // A group's lost nodes are written as nodes of no cell, so that a run from the copy is warned of them too.
  const strays: number[] = [];
  const entities = cellEntities(mesh);
  const [names, roles]: string[][] = [[], []];
  let firstTag = cellCount(mesh) + 1;
  [...mesh.groups].forEach(([name, group], index) => {
    const tag = index + 1;
    const declare = (dimension: number): number =>
      names.push(`${dimension} ${tag} "${name.replace(/[\r\n]/g, ' ')}"`);
    const add = (dimension: number, list: CellList): void => {
      if (list.shapes.length === 0) return;
      declare(dimension);
      entities.push({ dimension, physicals: [tag], list, members: [...list.shapes.keys()], firstTag });
      firstTag += list.shapes.length;
    };
    const loose = looseNodes(mesh, group);
    const lost = Array.from(
      { length: group.lost?.count ?? 0 },
      () => nodeCount(mesh) + strays.push(...group.lost!.at) / 3 - 1,
    );
    add(0, pointList(Int32Array.from([...(loose ?? group.nodes), ...lost])));
    const facets = facetsOf(mesh, group);
    add(mesh.dimension - 1, facets);
    if (group.cells.length > 0) declare(mesh.dimension);
    if (group.nodes.length + lost.length === 0) declare(0);
    if (!loose) roles.push(`0 ${tag} nodes`);
    if (!group.facets && facets.shapes.length > 0) roles.push(`${mesh.dimension - 1} ${tag} implied`);
  });
  const points = new Float64Array(mesh.points.length + strays.length);
  points.set(mesh.points);
  points.set(strays, mesh.points.length);
  return { entities, names, roles, points };
}

/** A block has one shape. Cells are put in order by their tags, but facets must stay in theirs. */
function blocksOf({ list, members }: Entity, areCells: boolean): number[][] {
  const blocks: number[][] = [];
  for (const member of members) {
    const fits = ([first]: number[]): boolean => list.shapes[first] === list.shapes[member];
    const block = (areCells ? blocks : blocks.slice(-1)).find(fits);
    if (block) block.push(member);
    else blocks.push([member]);
  }
  return blocks;
}

function* lines(mesh: Mesh): Generator<string | number> {
  const { dimension } = mesh;
  const { entities, names, roles, points } = layOut(mesh);
  const byDimension = [0, 1, 2, 3].map((wanted) => entities.filter((entity) => entity.dimension === wanted));
  const { from, to } = boundingBox(points);
  yield* ['$MeshFormat', '4.1 0 8', '$EndMeshFormat'];
  yield* ['$PhysicalNames', names.length, ...names, '$EndPhysicalNames'];
  yield* ['$Crackfield', OWN_SECTION_VERSION, roles.length, ...roles, '$EndCrackfield'];
  yield* ['$Entities', byDimension.map(({ length }) => length).join(' ')];
  const tagged = byDimension.flatMap((some) => some.map((entity, index) => ({ ...entity, tag: index + 1 })));
  for (const { dimension, tag, physicals, list } of tagged) {
    const box =
      dimension === 0 ? points.subarray(3 * list.nodes[0], 3 * list.nodes[0] + 3) : [...from, ...to];
    yield [tag, ...box, physicals.length, ...physicals, ...(dimension === 0 ? [] : [0])].join(' ');
  }
  const nodes = points.length / 3;
  yield* ['$EndEntities', '$Nodes', `1 ${nodes} 1 ${nodes}`, `${dimension} 1 0 ${nodes}`];
  for (let node = 1; node <= nodes; node++) yield node;
  for (let at = 0; at < points.length; at += 3) yield `${points[at]} ${points[at + 1]} ${points[at + 2]}`;
  const blocks = tagged.flatMap((entity) =>
    blocksOf(entity, entity.dimension === dimension).map((members) => ({ ...entity, members })),
  );
  const total = entities.reduce((sum, { members }) => sum + members.length, 0);
  yield* ['$EndNodes', '$Elements', `${blocks.length} ${total} 1 ${total}`];
  for (const { dimension, tag, list, members, firstTag } of blocks) {
    yield `${dimension} ${tag} ${SHAPES[list.shapes[members[0]]].gmshType} ${members.length}`;
    for (const member of members)
      yield nodesOf(list, member).reduce((line, node) => `${line} ${node + 1}`, `${firstTag + member}`);
  }
  yield '$EndElements';
}

export function writeGmsh(mesh: Mesh): Buffer {
  const chunks: Buffer[] = [];
  let text = '';
  for (const line of lines(mesh)) {
    text += `${line}\n`;
    if (text.length < CHUNK_CHARACTERS) continue;
    chunks.push(Buffer.from(text));
    text = '';
  }
  return Buffer.concat([...chunks, Buffer.from(text)]);
}
