// The ways in which a mesh may differ from the part that it stands for. Only its boundary is searched.
import { boundaryCells, boundaryFacets, connectedPieces, foldedCells } from '../facets.ts';
import { cellCentre } from '../geometry.ts';
import { nodeCount, nodesOf, type Mesh, type Point } from '../mesh.ts';
import { pointOn } from '../rays.ts';
import { findContacts } from './contacts.ts';
import { findSeams, type Seam } from './seams.ts';

export interface Faults {
  readonly seams: Seam[];
  /** Cells that lie over others, each with a point that is covered twice. */
  readonly overlaps: { cell: number; at: Point }[];
  /** The nodes at which separate pieces hang together, if no seam accounts for them. */
  readonly hinges: number[];
}

function findHinges(mesh: Mesh): number[] {
  const { count, pieceOf } = connectedPieces(mesh);
  if (count === 1) return [];
  const pieceAt = new Int32Array(nodeCount(mesh)).fill(-1);
  const hinges = new Set<number>();
  boundaryCells(mesh).forEach((cell, facet) => {
    for (const node of nodesOf(boundaryFacets(mesh), facet)) {
      if (pieceAt[node] >= 0 && pieceAt[node] !== pieceOf[cell]) hinges.add(node);
      pieceAt[node] = pieceOf[cell];
    }
  });
  return [...hinges];
}

/** Whether the piece that has this cell lies against another piece. */
export function touchesAnother(mesh: Mesh, cell: number): boolean {
  const [cells, { pieceOf }] = [boundaryCells(mesh), connectedPieces(mesh)];
  return findContacts(mesh).contacts.some(
    ({ facets }) => facets.filter((facet) => pieceOf[cells[facet]] === pieceOf[cell]).length === 1,
  );
}

export function findFaults(mesh: Mesh): Faults {
  const { contacts, buried } = findContacts(mesh);
  const seams = findSeams(mesh, contacts);
  const overlaps = [
    ...buried.map((facet) => ({
      cell: boundaryCells(mesh)[facet],
      at: pointOn(mesh, boundaryFacets(mesh), facet),
    })),
    ...foldedCells(mesh).map((cell) => ({ cell, at: cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]) })),
  ];
  const isExplained = overlaps.length > 0 || seams.some(({ kind }) => kind !== 'slit');
  return { seams, overlaps, hinges: isExplained ? [] : findHinges(mesh) };
}
