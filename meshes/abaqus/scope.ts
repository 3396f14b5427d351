import type { Point } from '../mesh.ts';
import type { MeshFileError } from '../reading/file-error.ts';
import { normalised } from './cards.ts';

/** In place of the number of an element whose type has no shape here. */
export const SKIPPED = -1;

/** The numbers that we gave to the nodes or the elements of a scope, by their labels in the file. */
class Labels {
  /** Sparse: a JavaScript array turns into a dictionary by itself when the labels leave wide gaps. */
  private readonly numbers: (number | undefined)[] = [];
  private readonly all: number[] = [];

  get(label: number): number | undefined {
    return this.numbers[label];
  }

  add(label: number, number: number): void {
    this.numbers[label] = number;
    this.all.push(label);
  }

  /** The numbers for a range of labels. A vast range costs no more than the labels that there are. */
  within(first: number, last: number, step: number): number[] {
    const length = Math.floor((last - first) / step) + 1;
    const labels =
      length <= this.all.length
        ? Array.from({ length }, (_, index) => first + index * step)
        : this.all.filter((label) => label >= first && label <= last && (label - first) % step === 0);
    return labels.map((label) => this.get(label) ?? SKIPPED);
  }

  get size(): number {
    return this.all.length;
  }
}

/** Gives some members of a set. It is asked late, since a set may be written before what is in it. */
export type Members = () => readonly number[];

export interface NamedSet {
  /** As first written. */
  readonly name: string;
  /** A set of sets shares their parts, so that nesting neither loops nor multiplies. */
  readonly parts: Set<Members>;
}

export type SetKind = 'nodes' | 'elements' | 'faces' | 'exteriors';

/** An instance of a part, or the model around the instances. Each has labels and names of its own. */
export class Scope {
  readonly nodes = new Labels();
  readonly elements = new Labels();
  readonly sets: Record<SetKind, Map<string, NamedSet>> = {
    nodes: new Map(),
    elements: new Map(),
    faces: new Map(),
    exteriors: new Map(),
  };
  /** The nodes that elements have used before their definition, each with the error if that never comes. */
  readonly awaited = new Map<number, () => MeshFileError>();
  /** From the coordinates of *SYSTEM to those of the part. */
  system?: (point: Point) => Point;
  /** Where its nodes came to lie, once it has been read. */
  points: Float64Array = new Float64Array();
  /** Whether any node is off the x-y plane. */
  hasDepth = false;

  constructor(readonly name: string) {}

  /** Finds a set, or begins it. */
  set(kind: SetKind, name: string): NamedSet {
    const sets = this.sets[kind];
    if (!sets.has(normalised(name))) sets.set(normalised(name), { name, parts: new Set() });
    return sets.get(normalised(name))!;
  }
}
