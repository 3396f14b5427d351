// The camera, and the way between the model's coordinates and the screen's.
import { signal } from '@preact/signals';
import { greatest } from 'd3-array';
import { OrthographicCamera, Raycaster, Vector2, Vector3 } from 'three';
import type { Box } from '../../../meshes/geometry.ts';
import type { Point } from '../../../meshes/mesh.ts';
import { centroid } from '../../../meshes/points.ts';
import { roundUp } from '../controls/format.ts';

export type Pixel = [x: number, y: number];

/** Each is where the eye is. */
export const STANDARD_VIEWS = {
  Front: [0, 0, 1],
  Back: [0, 0, -1],
  Right: [1, 0, 0],
  Left: [-1, 0, 0],
  Top: [0, 1, 1e-6],
  Bottom: [0, -1, 1e-6],
  Isometric: [-0.8, 0.8, 1],
} satisfies Record<string, Point>;

/** Room for the tool bar, the colour bar, and the symbols of supports and loads. */
const MARGINS = { across: 108, down: 100 };
const DISTANCE = 20;
const SNAP_PIXELS = 5;

/** The scene is the body, centred and scaled to a size of 1, so that single precision is enough for any units. */
class View {
  readonly camera = new OrthographicCamera(-1, 1, 1, -1, 0, 2 * DISTANCE);
  readonly target = new Vector3();
  /** Changes whenever the view does. */
  readonly version = signal(0);
  width = 1;
  height = 1;
  /** Until the user moves it, the view keeps the body fitted. */
  isFitted = true;
  private box: Box = { from: [0, 0, 0], to: [1, 1, 0], size: 1 };
  private centre: Point = centroid([this.box.from, this.box.to]);
  /** Where the eye was before `squareUp`. */
  private turnedFrom?: Point;

  /** The length of a pixel, in the model's units. */
  get pixelSize(): number {
    return this.box.size / this.camera.zoom;
  }

  get snapStep(): number {
    return roundUp(SNAP_PIXELS * this.pixelSize);
  }

  /** The axis that the eye looks most nearly along. */
  get axis(): number {
    return greatest([0, 1, 2], (axis) => Math.abs(this.towardsEye[axis]))!;
  }

  get isSquareOn(): boolean {
    return Math.abs(this.towardsEye[this.axis]) > 1 - 1e-6;
  }

  get towardsEye(): Point {
    return this.camera.position.clone().sub(this.target).normalize().toArray();
  }

  toScene(coordinate: number, axis: number): number {
    return (coordinate - this.centre[axis]) / this.box.size;
  }

  /** Whatever calls this, or `heading`, is redrawn when the view changes. */
  project(point: Point): Pixel {
    void this.version.value;
    const { x, y } = new Vector3(...point.map((each, axis) => this.toScene(each, axis))).project(this.camera);
    return [((1 + x) * this.width) / 2, ((1 - y) * this.height) / 2];
  }

  /** How a direction looks on the screen. It is shorter than 1 if it points into it. */
  heading(direction: Point): Pixel {
    void this.version.value;
    const { x, y } = new Vector3(...direction).transformDirection(this.camera.matrixWorldInverse);
    return [x, -y];
  }

  ray([x, y]: Pixel): Raycaster {
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2((2 * x) / this.width - 1, 1 - (2 * y) / this.height), this.camera);
    return caster;
  }

  /** The point under a pixel, on the side of the body's box that faces the eye. */
  unproject(pixel: Pixel): Point {
    const { axis, box } = this;
    const { origin, direction } = this.ray(pixel).ray;
    const level = (this.towardsEye[axis] > 0 ? box.to : box.from)[axis];
    const reach = (this.toScene(level, axis) - origin.getComponent(axis)) / direction.getComponent(axis);
    const point = origin.addScaledVector(direction, reach).toArray();
    return point.map((each, index) =>
      index === axis ? level : this.centre[index] + each * box.size,
    ) as Point;
  }

  /** As `unproject`, moved to round numbers or to the side of the body's box. */
  snapped(pixel: Pixel): Point {
    const { snapStep, box } = this;
    return this.unproject(pixel).map((each, axis) => {
      const side = [box.from[axis], box.to[axis]].find(
        (end) => Math.abs(end - each) <= SNAP_PIXELS * this.pixelSize,
      );
      return side ?? Number((snapStep * Math.round(each / snapStep)).toPrecision(12));
    }) as Point;
  }

  resize(width: number, height: number): void {
    Object.assign(this, { width, height });
    Object.assign(this.camera, { left: -width / 2, right: width / 2, top: height / 2, bottom: -height / 2 });
    if (this.isFitted) this.fit();
    else this.changed();
  }

  /** Fits the view to a body, unless it has the extent of the last one. */
  frame(box: Box): void {
    const moved = (end: 'from' | 'to'): boolean =>
      box[end].some((each, axis) => Math.abs(each - this.box[end][axis]) > 1e-3 * box.size);
    if (!moved('from') && !moved('to')) return;
    this.box = box;
    this.centre = centroid([box.from, box.to]);
    this.fit();
  }

  fit(from?: Point): void {
    const { camera, box } = this;
    const eye = from ?? this.towardsEye;
    if (from) this.turnedFrom = undefined;
    this.target.set(0, 0, 0);
    camera.position.set(...eye).setLength(DISTANCE);
    camera.lookAt(this.target);
    camera.updateMatrixWorld();
    const span = (across: number): number =>
      box.to.reduce(
        (sum, end, axis) =>
          sum + Math.abs(camera.matrixWorld.elements[4 * across + axis]) * (end - box.from[axis]),
        0,
      ) / box.size;
    const room = (pixels: number, margin: number): number => Math.max(pixels - 2 * margin, pixels / 2);
    camera.zoom = Math.min(
      room(this.width, MARGINS.across) / span(0),
      room(this.height, MARGINS.down) / span(1),
    );
    this.isFitted = true;
    this.changed();
  }

  /** Turns to look straight along an axis: by default, the nearest. */
  squareUp(axis: number = this.axis): void {
    if (this.isSquareOn && axis === this.axis) return;
    const sign = Math.sign(this.towardsEye[axis]) || 1;
    const before = this.turnedFrom ?? this.towardsEye;
    this.fit(Object.values(STANDARD_VIEWS).find((eye) => eye[axis] === sign));
    this.turnedFrom = before;
  }

  /** Undoes `squareUp`, unless another view has been chosen since. */
  turnBack(): void {
    if (this.turnedFrom) this.fit(this.turnedFrom);
  }

  changed(): void {
    this.camera.updateProjectionMatrix();
    this.camera.updateMatrixWorld();
    this.version.value = this.version.peek() + 1;
  }
}

export const view = new View();
