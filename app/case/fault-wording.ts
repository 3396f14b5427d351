// Says where a mesh is not the part, and how to mend it in the tool that made it.
import { boundaryCells, boundaryFacets } from '../../meshes/facets.ts';
import type { Faults } from '../../meshes/faults/faults.ts';
import { spanningContacts, type Seam } from '../../meshes/faults/seams.ts';
import { boundingBox, formatPoint } from '../../meshes/geometry.ts';
import { cellCount, nodesOf, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { quote } from '../base/suggest.ts';
import { counted, rounded } from '../base/wording.ts';
import { withoutNoise } from '../formats/meshes/describe-mesh.ts';
import { extensionOf, isGeometry } from '../formats/meshes/formats.ts';

export class FaultWording {
  private readonly tool: 'gmsh' | 'deck' | 'cad';
  private readonly size: number;

  constructor(
    private readonly mesh: Mesh,
    file: string,
  ) {
    const extension = extensionOf(file);
    this.tool = extension === '.inp' ? 'deck' : extension !== '.geo' && isGeometry(file) ? 'cad' : 'gmsh';
    this.size = boundingBox(mesh.points).size;
  }

  /** Seams of one kind, by the largest of them. */
  seams(seams: Seam[]): string {
    const seam = seams.reduce((most, one) => (one.contacts.length > most.contacts.length ? one : most));
    const others = seams.length > 1 ? ` (and in ${counted(seams.length - 1, 'more place')})` : '';
    const where = this.span(seam.nodes.map((node) => pointAt(this.mesh, node))) + others;
    if (seam.kind === 'hanging') return this.hanging(seams, seam, where);
    if (seam.kind === 'pinned')
      return (
        `the slit ${where} is held shut at ${counted(seam.pins.length, 'node')} that both its faces share, as at ${this.node(seam.pins[0])}. ` +
        `Give each face its own nodes there${this.tool === 'gmsh' ? ": name the slit's mouth in Plugin(Crack).OpenBoundaryPhysicalGroup" : ''}`
      );
    const gap = seam.contacts.reduce((least, { gap }) => Math.min(least, gap), Infinity);
    const sides = this.names(seam.contacts[0].facets.map((facet) => boundaryCells(this.mesh)[facet]));
    const shared =
      seam.shared.size > 0 ? `share only ${counted(seam.shared.size, 'node')}` : 'share no nodes';
    const fault =
      seam.kind === 'twice'
        ? `a boundary${sides && ` between ${sides}`} is meshed twice ${where}: its two sides ${shared}, so it acts as a crack`
        : `two pieces of the mesh${sides && `, ${sides},`} ${gap > 0 ? `nearly touch, to within ${rounded(gap, 2)},` : 'touch'} ${where} but are not joined: they ${shared}, so each moves on its own`;
    return `${fault}. ${this.bond(gap > 0)}`;
  }

  hinges(nodes: number[]): string {
    const where = this.span(nodes.map((node) => pointAt(this.mesh, node)));
    return `pieces of the mesh are not joined by any ${this.mesh.dimension === 2 ? 'edge' : 'face'}: they share only ${counted(nodes.length, 'node')}, ${where}, and can turn there as on a hinge. Give the joint a width`;
  }

  overlaps(overlaps: Faults['overlaps']): string {
    const owner = this.names([overlaps[0].cell]);
    const fix = {
      gmsh: `In Gmsh, remove what is drawn twice, or cut the shapes by one another with ${this.fragments()}; a surface with a hole must list the hole's loop`,
      deck: 'Delete the elements or the instance that are there twice, or cut one part by the other (Merge/Cut Instances in Abaqus/CAE), and check for a misplaced node',
      cad: 'Unite the bodies in the CAD program',
    }[this.tool];
    return (
      `cells overlap ${this.span(overlaps.map(({ at }) => at))}: ${owner ? `those of ${owner}` : 'some'} lie over others, as at ${this.place(overlaps[0].at)}, ` +
      `so the material there counts twice. ${fix}`
    );
  }

  private hanging(seams: Seam[], seam: Seam, where: string): string {
    const boundary = boundaryFacets(this.mesh);
    const hanging = (one: Seam): number[] =>
      spanningContacts(this.mesh, one).flatMap(({ facets }) =>
        facets.flatMap((facet) => [...nodesOf(boundary, facet)].filter((node) => !one.shared.has(node))),
      );
    const [first] = hanging(seam);
    return first === undefined
      ? `faces do not match ${where}: the two sides have the same nodes but cut them into other faces, such as a quadrilateral against two triangles, so the mesh can gape between the nodes. Put pyramids between hexahedra and tetrahedra, or mesh both sides alike`
      : `the mesh has ${counted(new Set(seams.flatMap(hanging)).size, 'hanging node')} ${where}, such as that at ${this.node(first)}: ` +
          'a node on the side of a cell that does not have it is not tied to that cell, so the mesh gapes there and is too soft. Mesh again with a graded transition, so that neighbours share all their nodes';
  }

  private bond(hasGap: boolean): string {
    const close = hasGap ? 'close the gap and ' : '';
    return {
      gmsh: `In Gmsh, ${close}add ${this.fragments()} after the shapes; with the built-in kernel, let them share their lines, or use Coherence`,
      deck: `In the preprocessor, ${close}merge the parts before meshing (Merge/Cut Instances in Abaqus/CAE), or merge their nodes; a *TIE is not read`,
      cad: `In the CAD program, ${close}unite the bodies`,
    }[this.tool];
  }

  private fragments(): string {
    return `BooleanFragments{ ${this.mesh.dimension === 2 ? 'Surface' : 'Volume'}{:}; Delete; }{}`;
  }

  /** The smallest group of each cell, if those tell them apart. */
  private names(cells: number[]): string {
    const groups = [...this.mesh.groups].filter(([, group]) => group.cells.length < cellCount(this.mesh));
    groups.sort(([, a], [, b]) => a.cells.length - b.cells.length);
    const names = new Set(
      cells.flatMap((cell) => groups.find(([, group]) => group.cells.includes(cell))?.[0] ?? []),
    );
    return names.size === cells.length ? [...names].sort().map(quote).join(' and ') : '';
  }

  private span(points: Point[]): string {
    const { from, to } = boundingBox(Float64Array.from(points.flat()));
    const [start, end] = [this.place(from), this.place(to)];
    return start === end ? `at ${start}` : `from ${start} to ${end}`;
  }

  private node(node: number): string {
    return this.place(pointAt(this.mesh, node));
  }

  private place(point: Point): string {
    return formatPoint(withoutNoise(point, this.size), this.mesh.dimension);
  }
}
