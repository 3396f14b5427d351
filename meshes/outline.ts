import { SMOOTH } from './facet-geometry.ts';
import { boundaryFacets } from './facets.ts';
import { CellListBuilder, type CellList, type Mesh } from './mesh.ts';
import { LINE } from './shapes.ts';
import { surfaceOf, type Surface } from './surface.ts';

/** Whether a facet that shares the edge from one node to another meets this facet at a sharp angle. */
function isCrease(surface: Surface, facet: number, from: number, to: number): boolean {
  const { around, facets } = surface;
  for (let slot = around.start[from]; slot < around.start[from + 1]; slot++) {
    const other = around.cells[slot];
    for (let corner = facets.start[other]; corner < facets.start[other + 1]; corner++)
      if (facets.nodes[corner] === to && surface.cosine(facet, other) < SMOOTH) return true;
  }
  return false;
}

function creases(surface: Surface): CellList {
  const { start, nodes } = surface.facets;
  const found = new CellListBuilder();
  for (let facet = 0; facet + 1 < start.length; facet++) {
    for (let corner = start[facet]; corner < start[facet + 1]; corner++) {
      const from = nodes[corner];
      const to = nodes[corner + 1 < start[facet + 1] ? corner + 1 : start[facet]];
      // The facet across an edge runs along it the other way, so each edge is met once with from < to.
      if (from < to && isCrease(surface, facet, from, to)) found.add(LINE, [from, to]);
    }
  }
  return found.build();
}

const outlines = new WeakMap<CellList, CellList>();

/** The lines that draw a body: its boundary in 2D, and its sharp edges in 3D. */
export function outlineOf(mesh: Mesh): CellList {
  if (mesh.dimension === 2) return boundaryFacets(mesh);
  if (!outlines.has(mesh.cells)) outlines.set(mesh.cells, creases(surfaceOf(mesh)));
  return outlines.get(mesh.cells)!;
}
