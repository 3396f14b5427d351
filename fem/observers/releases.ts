// The energy that a crack would release if it grew, and its interaction with the field of each mode.
import { constants } from '#dist/kernels.js';
import { cellCount, indicesWhere, nodeCount, pointAt, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { cross, difference, dot } from '../../meshes/points.ts';
import type { RecordFields } from '../../solver/threads/records.ts';
import type { Body, Form } from '../space/body.ts';

const { FRAME_REALS, INTEGRALS } = constants.fem;

/** The nearest place of a crack's front. */
export interface Frame {
  readonly point: Point;
  /** Of growth. */
  readonly direction: Point;
  readonly normal: Point;
  /** Away from the centre of a front's curvature, and as long as that is large. */
  readonly curvature: Point;
}

/** J, and the interaction integrals of modes I, II and III. */
export type Integrals = number[];

/** The weight q of a domain: it falls from 1 at half of the radius to 0 at the radius. */
export const weightAt = (gap: number, radius: number): number =>
  Math.min(Math.max(2 - (2 * gap) / radius, 0), 1);

export class Releases {
  /** Few runs need it, so it is taken at the first call. */
  private room?: { form: Form; cells: Int32Array; frames: Float64Array; releases: Float64Array };

  constructor(
    private readonly body: Body,
    /** The fields of the kernels' `Solid`. */
    private readonly solid: RecordFields,
  ) {}

  /** Returns the integrals as a function of the growth q at some of these nodes. That lasts until the next call. */
  around(
    nodes: Iterable<number>,
    frameAt: (node: number) => Frame,
    withModes: boolean = true,
  ): (within: Iterable<number>, q: (node: number) => number) => Integrals {
    const { model, workspace } = this.body;
    const { mesh } = model;
    const room = (this.room ??= {
      form: this.body.form('releasedEnergy'),
      cells: workspace.heap.i32(cellCount(mesh)),
      frames: workspace.heap.f64(FRAME_REALS * nodeCount(mesh)),
      releases: workspace.heap.f64(INTEGRALS * nodeCount(mesh)),
    });
    const { form, ...arrays } = room;
    const cells = cellsTouching(mesh, nodes);
    room.cells.set(cells);
    const isFramed = new Uint8Array(nodeCount(mesh));
    for (const cell of cells) {
      for (let at = mesh.cells.start[cell]; at < mesh.cells.start[cell + 1]; at++) {
        const node = mesh.cells.nodes[at];
        if (!isFramed[node]) this.setFrame(node, frameAt(node));
        isFramed[node] = 1;
      }
    }
    form({ ...this.solid, ...arrays, count: cells.length, modes: withModes ? INTEGRALS - 1 : 0 });
    return (within, q) => {
      const sums = Array<number>(INTEGRALS).fill(0);
      for (const node of within) {
        const growth = q(node);
        for (let which = 0; which < INTEGRALS; which++)
          sums[which] += growth * room.releases[INTEGRALS * node + which];
      }
      return sums;
    };
  }

  /** In 2D, for a unit area of growth along a unit direction: the integrals over each of some discs around a tip. */
  overDiscs(tip: Point, direction: Point, radii: number[], withModes?: boolean): Integrals[] {
    const { mesh, kinematics } = this.body.model;
    const gap = (node: number): number =>
      Math.sqrt((mesh.points[3 * node] - tip[0]) ** 2 + (mesh.points[3 * node + 1] - tip[1]) ** 2);
    const largest = Math.max(...radii);
    const nodes = indicesWhere(nodeCount(mesh), (node) => gap(node) < largest);
    const frame: Frame = { point: tip, direction, normal: cross([0, 0, 1], direction), curvature: [0, 0, 0] };
    const integrate = this.around(nodes, () => frame, withModes);
    const front = kinematics === 'axisymmetric' ? 2 * Math.PI * tip[0] : 1;
    return radii.map((radius) => integrate(nodes, (node) => weightAt(gap(node), radius) / front));
  }

  private setFrame(node: number, { point, direction, normal, curvature }: Frame): void {
    const { frames } = this.room!;
    const offset = difference(pointAt(this.body.model.mesh, node), point);
    // A line beside the front is longer than it by this factor, and is curved that much less.
    const stretch = 1 + dot(offset, curvature);
    const at = FRAME_REALS * node;
    for (let axis = 0; axis < 3; axis++) {
      frames[at + axis] = direction[axis];
      frames[at + 3 + axis] = normal[axis];
    }
    frames[at + 6] = dot(offset, direction);
    frames[at + 7] = dot(offset, normal);
    frames[at + 8] = dot(curvature, direction) / stretch;
    frames[at + 9] = dot(curvature, normal) / stretch;
  }
}
