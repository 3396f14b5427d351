// A seam is a connected stretch of contacts. It is a slit that was meant, or a fault.
import { boundaryCells, boundaryFacets, cellsBeside, connectedPieces } from '../facets.ts';
import { nodeCount, nodesOf, type Mesh } from '../mesh.ts';
import { cellsAroundNodes } from '../node-graph.ts';
import { dot } from '../points.ts';
import { FACING, type Contact } from './contacts.ts';
import { SeamGroups } from './seam-groups.ts';

/**
 * `unjoined` lies between two pieces, and `twice` within one. In `hanging`, facets of one side span nodes of the
 * other. `pinned` is a slit that a shared node holds shut.
 */
export type SeamKind = 'slit' | 'unjoined' | 'twice' | 'hanging' | 'pinned';

interface Layout {
  readonly contacts: Contact[];
  readonly nodes: number[];
  /** The nodes that both sides have. */
  readonly shared: Set<number>;
  /** The shared nodes that are not a slit's tip: the cells around them fall into separate sets. */
  readonly pins: number[];
}

export interface Seam extends Layout {
  readonly kind: SeamKind;
}

/** In 3D, the two faces of a drawn slit are meshed apart, but alike: their facets differ in area by less than this. */
const ALIKE = 1.5;

function gather(mesh: Mesh, contacts: Contact[], piecesOf: (contact: Contact) => number[]): Contact[][] {
  const boundary = boundaryFacets(mesh);
  const link = contacts.map((_, index) => index);
  const root = (index: number): number => {
    while (link[index] !== index) index = link[index] = link[link[index]];
    return index;
  };
  const byPieces = new Map<string, Map<number, number>>();
  contacts.forEach((contact, index) => {
    const key = piecesOf(contact).sort().join();
    const atNode = byPieces.get(key) ?? byPieces.set(key, new Map()).get(key)!;
    for (const facet of contact.facets) {
      for (const node of nodesOf(boundary, facet)) {
        link[root(index)] = root(atNode.get(node) ?? index);
        atNode.set(node, index);
      }
    }
  });
  const seams = new Map<number, Contact[]>();
  contacts.forEach((contact, index) => {
    if (!seams.has(root(index))) seams.set(root(index), []);
    seams.get(root(index))!.push(contact);
  });
  return [...seams.values()];
}

function isPin(mesh: Mesh, node: number): boolean {
  const { start, cells } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  const around = cells.subarray(start[node], start[node + 1]);
  const reached = new Set([around[0]]);
  for (const cell of reached)
    for (const next of cellsBeside(mesh, cell)) if (around.includes(next)) reached.add(next);
  return reached.size < around.length;
}

function layoutOf(mesh: Mesh, contacts: Contact[]): Layout {
  const boundary = boundaryFacets(mesh);
  const firstSeen = new Map<number, { contact: Contact; side: number }>();
  const shared = new Set<number>();
  for (const contact of contacts) {
    contact.facets.forEach((facet, side) => {
      for (const node of nodesOf(boundary, facet)) {
        const seen = firstSeen.get(node);
        if (!seen) firstSeen.set(node, { contact, side });
        else if (dot(seen.contact.normal, contact.normal) * (side === seen.side ? 1 : -1) < FACING)
          shared.add(node);
      }
    });
  }
  return {
    contacts,
    nodes: [...firstSeen.keys()],
    shared,
    pins: [...shared].filter((node) => isPin(mesh, node)),
  };
}

/** The contacts in which a facet has all its corners on the other side too. */
export function spanningContacts(mesh: Mesh, { contacts, shared }: Layout): Contact[] {
  const boundary = boundaryFacets(mesh);
  return contacts.filter(({ facets }) =>
    facets.some((facet) => nodesOf(boundary, facet).every((node) => shared.has(node))),
  );
}

function kindOf(mesh: Mesh, layout: Layout, betweenPieces: boolean, groups: SeamGroups): SeamKind {
  const { contacts, shared, pins } = layout;
  const match = contacts.every(({ twins }) => twins);
  const spanning = match ? 0 : spanningContacts(mesh, layout).length;
  // At a corner of a slit's front, one triangle may span the front without fault.
  if (spanning > (mesh.dimension === 2 ? 0 : contacts.length / 4)) return 'hanging';
  const name = groups.nameOf(contacts);
  if (betweenPieces && name !== 'crack') return 'unjoined';
  if (pins.length > 0) return name && match ? 'pinned' : spanning > 0 ? 'hanging' : 'twice';
  if (name || contacts.some(({ gap }) => gap > 0)) return 'slit';
  if (shared.size === 0) return 'twice';
  if (match) return groups.cutsRegionOff(contacts) ? 'twice' : 'slit';
  const disparity = contacts.reduce((sum, contact) => sum + Math.log(contact.disparity), 0) / contacts.length;
  return mesh.dimension === 2 || disparity > Math.log(ALIKE) || groups.partsRegions(contacts)
    ? 'twice'
    : 'slit';
}

export function findSeams(mesh: Mesh, contacts: Contact[]): Seam[] {
  if (contacts.length === 0) return [];
  const [cells, { pieceOf }] = [boundaryCells(mesh), connectedPieces(mesh)];
  const piecesOf = ({ facets }: Contact): number[] => facets.map((facet) => pieceOf[cells[facet]]);
  const groups = new SeamGroups(mesh, contacts);
  return gather(mesh, contacts, piecesOf).map((own) => {
    const layout = layoutOf(mesh, own);
    return { ...layout, kind: kindOf(mesh, layout, new Set(piecesOf(own[0])).size > 1, groups) };
  });
}
