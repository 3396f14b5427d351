import { SHAPES } from '../shapes.ts';
import type { ImportedMesh } from './imported.ts';

type Values = Uint8Array | Int32Array | Float64Array;

/** A typed array that grows with what is put in it, never with a count that a file claims. */
class Growing<List extends Values> {
  values: List;
  length = 0;

  constructor(private readonly Kind: new (length: number) => List) {
    this.values = new Kind(64);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const full = this.values;
      (this.values = new this.Kind(2 * full.length)).set(full);
    }
    this.values[this.length++] = value;
  }

  filled(): List {
    return this.values.subarray(0, this.length) as List;
  }
}

/** Collects the nodes and elements of a file, and numbers each from 0. */
export class ImportBuilder {
  private readonly points = new Growing(Float64Array);
  private readonly shapes = new Growing(Uint8Array);
  private readonly start = new Growing(Int32Array);
  private readonly nodes = new Growing(Int32Array);
  private readonly labels = new Growing(Float64Array);

  constructor() {
    this.start.push(0);
  }

  get nodeCount(): number {
    return this.points.length / 3;
  }

  get elementCount(): number {
    return this.shapes.length;
  }

  addNode(x: number, y: number, z: number): number {
    // Adding zero turns −0 into 0, so that a mesh has one spelling.
    this.points.push(x + 0);
    this.points.push(y + 0);
    this.points.push(z + 0);
    return this.nodeCount - 1;
  }

  /** Keeps the corners, which come first among an element's nodes. */
  addElement(label: number, shape: number, nodes: ArrayLike<number>): number {
    const corners = SHAPES[shape].nodes;
    for (let corner = 0; corner < corners; corner++) this.nodes.push(nodes[corner]);
    this.start.push(this.nodes.length);
    this.labels.push(label);
    this.shapes.push(shape);
    return this.elementCount - 1;
  }

  /** The builder's own arrays, good until more is added. */
  contents(): Omit<ImportedMesh, 'sets'> {
    return {
      points: this.points.filled(),
      elements: { shapes: this.shapes.filled(), start: this.start.filled(), nodes: this.nodes.filled() },
      labels: this.labels.filled(),
    };
  }
}
