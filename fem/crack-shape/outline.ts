// The boundary of a 2D body as a crack meets it: its symmetry lines, and the tips of its slits.
import { boundaryFacets } from '../../meshes/facets.ts';
import { nodeCount, nodesOf, pointAt, type Point } from '../../meshes/mesh.ts';
import { along, cross, difference, dot, unit } from '../../meshes/points.ts';
import { axesOf, type Model } from '../model/model.ts';
import { tipsOfSlits } from '../model/tips.ts';

/** The body is on its left. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly tangent: Point;
  /** On a symmetry line, the component that the line's support prescribes. */
  readonly mirrored?: number;
}

/** A crack's tip that is part of the mesh. */
export interface SharpTip {
  readonly node: number;
  readonly point: Point;
  /** Of growth. */
  readonly direction: Point;
  /** In a half model: the first edge of the ligament, and the next node of the crack's face. */
  readonly half?: { ligament: Edge; face: number };
}

/** The face of a half model's crack leaves the symmetry line at less than 30°. */
const STRAIGHT = Math.cos(Math.PI / 6);
/** The sine of an angle that counts as none. */
export const PARALLEL = 1e-3;

/** How far a point is ahead of a tip, and to its left. */
export function seenFrom(tip: Point, direction: Point, point: Point): [ahead: number, left: number] {
  const offset = difference(point, tip);
  return [dot(offset, direction), cross(direction, offset)[2]];
}

export class Outline {
  readonly edges: Edge[];
  readonly tips: SharpTip[] = [];
  /** The nodes of the edges that are not on a symmetry line. */
  readonly surface = new Set<number>();

  constructor(private readonly model: Model) {
    const { mesh, conditions, kinematics } = model;
    // A bit for each component that is prescribed, and for each whose value varies from node to node.
    const [held, uneven] = [0, 1].map(() => new Uint8Array(nodeCount(mesh)));
    for (const { kind, group, axis, value, rigid } of conditions) {
      const bit = rigid ? 3 : 1 << axesOf(kinematics).indexOf(axis);
      for (const node of kind === 'displacement' ? group.nodes : []) {
        held[node] |= bit;
        uneven[node] = value.variesInSpace ? uneven[node] | bit : uneven[node] & ~bit;
      }
    }
    const facets = boundaryFacets(mesh);
    this.edges = Array.from(facets.shapes, (_, facet): Edge => {
      const [from, to] = nodesOf(facets, facet);
      const tangent = unit(difference(pointAt(mesh, to), pointAt(mesh, from)));
      const bits = held[from] & held[to];
      const isMirror = !(bits & (uneven[from] | uneven[to])) && this.canMirror(bits, tangent);
      if (!isMirror) this.surface.add(from).add(to);
      return { from, to, tangent, mirrored: isMirror ? bits >> 1 : undefined };
    });
    const leaving = new Map(this.edges.map((edge) => [edge.from, edge]));
    const slitTips = new Set(tipsOfSlits(model));
    for (const edge of this.edges) this.addTip(edge, leaving.get(edge.to)!, slitTips.has(edge.to), held);
  }

  /** One component is prescribed: the normal one for symmetry, or the other for antisymmetry. */
  private canMirror(bits: number, [x, y]: Point): boolean {
    const { kinematics } = this.model;
    if (bits !== 1 && bits !== 2) return false;
    if (kinematics === 'anti-plane') return true;
    return Math.abs(y) < PARALLEL || (Math.abs(x) < PARALLEL && kinematics !== 'axisymmetric');
  }

  private addTip(before: Edge, after: Edge, endsSlit: boolean, held: Uint8Array): void {
    const node = before.to;
    const point = pointAt(this.model.mesh, node);
    const straightness = dot(before.tangent, after.tangent);
    if (endsSlit) {
      this.tips.push({ node, point, direction: unit(difference(before.tangent, after.tangent)) });
    } else if (
      straightness > STRAIGHT &&
      (before.mirrored === undefined) !== (after.mirrored === undefined)
    ) {
      const [ligament, face, sign] =
        after.mirrored === undefined ? [before, after.to, -1] : [after, before.from, 1];
      const direction = along([0, 0, 0], sign, ligament.tangent);
      if (!held[face]) this.tips.push({ node, point, direction, half: { ligament, face } });
    }
  }
}
