// What a mesh's groups say about a seam. A slit and a boundary that was meshed twice can have the same shape.
import { boundaryCells, boundaryFacets, cellsBeside } from '../facets.ts';
import { cellCount, nodeCount, nodesOf, type Mesh } from '../mesh.ts';
import { dot } from '../points.ts';
import type { Contact } from './contacts.ts';

export const CRACK_NAME = /crack|slit|seam|notch|debond|delam/i;
/** A geometry with no groups of its own gets these. */
const AUTOMATIC_NAME = /^(curve|surface)-\d+$/;
const [ON_SEAM, NAMED, NAMED_CRACK] = [1, 2, 3];
/** The cosine of the angle by which a flat seam may turn. */
const FLAT = 0.9;

interface Regions {
  /** The same number for cells that are in the same groups. */
  readonly of: Int32Array;
  /** The pairs of regions that share a facet. */
  readonly bonded: Set<string>;
  /** The regions with a free surface. */
  readonly exposed: Set<number>;
}

const pairKey = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);

export class SeamGroups {
  /** For each node, one of the constants above, or 0. */
  private readonly marks: Uint8Array;
  private known?: Regions;

  constructor(
    private readonly mesh: Mesh,
    private readonly contacts: Contact[],
  ) {
    const boundary = boundaryFacets(mesh);
    const marks = (this.marks = new Uint8Array(nodeCount(mesh)));
    for (const { facets } of contacts)
      for (const facet of facets) for (const node of nodesOf(boundary, facet)) marks[node] = ON_SEAM;
    for (const [name, { nodes, cells }] of mesh.groups) {
      if (cells.length > 0 || AUTOMATIC_NAME.test(name)) continue;
      const onSeams = nodes.filter((node) => marks[node] > 0);
      const mark = CRACK_NAME.test(name) ? NAMED_CRACK : NAMED;
      if (2 * onSeams.length > nodes.length)
        for (const node of onSeams) marks[node] = Math.max(marks[node], mark);
    }
  }

  /** Whether a group lies along most of the seam, and whether its name is that of a crack. */
  nameOf(contacts: Contact[]): 'crack' | 'other' | undefined {
    const boundary = boundaryFacets(this.mesh);
    const isMostly = (mark: number): boolean =>
      2 *
        contacts.filter(({ facets }) =>
          facets.some((facet) => nodesOf(boundary, facet).every((node) => this.marks[node] >= mark)),
        ).length >
      contacts.length;
    return isMostly(NAMED_CRACK) ? 'crack' : isMostly(NAMED) ? 'other' : undefined;
  }

  /** Whether the seam runs between different regions all along. */
  partsRegions(contacts: Contact[]): boolean {
    return contacts.every((contact) => new Set(this.sidesOf(contact)).size > 1);
  }

  /** Whether it is the whole border of two regions, or runs around an inclusion. A flat part of a border is an interface crack. */
  cutsRegionOff(contacts: Contact[]): boolean {
    if (!this.partsRegions(contacts)) return false;
    const { bonded, exposed } = this.regions();
    return contacts.some((contact) => {
      const [a, b] = this.sidesOf(contact);
      const turns = Math.abs(dot(contact.normal, contacts[0].normal)) < FLAT;
      return turns || !bonded.has(pairKey(a, b)) || !exposed.has(a) || !exposed.has(b);
    });
  }

  private sidesOf({ facets }: Contact): number[] {
    return facets.map((facet) => this.regions().of[boundaryCells(this.mesh)[facet]]);
  }

  private regions(): Regions {
    if (this.known) return this.known;
    const { mesh, marks } = this;
    const of = new Int32Array(cellCount(mesh));
    const isAway = (cell: number): boolean => nodesOf(mesh.cells, cell).every((node) => marks[node] === 0);
    let count = 0;
    // A set of the cells along a seam is how a deck names its faces, and is no region.
    for (const { cells } of mesh.groups.values()) {
      if (cells.length === of.length || !cells.some(isAway)) continue;
      const narrowed = new Map<number, number>();
      for (const cell of cells)
        of[cell] = narrowed.get(of[cell]) ?? narrowed.set(of[cell], ++count).get(of[cell])!;
    }
    const bonded = new Set<string>();
    for (let cell = 0; cell < of.length && count > 0; cell++)
      for (const other of cellsBeside(mesh, cell))
        if (of[other] < of[cell]) bonded.add(pairKey(of[cell], of[other]));
    const covered = new Set(this.contacts.flatMap(({ facets }) => facets));
    const exposed = new Set(
      boundaryCells(mesh)
        .filter((_, facet) => !covered.has(facet))
        .map((cell) => of[cell]),
    );
    return (this.known = { of, bonded, exposed });
  }
}
