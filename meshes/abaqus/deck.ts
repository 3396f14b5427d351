import { MeshError, type Point } from '../mesh.ts';
import { ImportBuilder } from '../reading/import-builder.ts';
import { normalised, type Card } from './cards.ts';
import type { Place } from './data-line.ts';
import type { Topology } from './element-types.ts';
import { Scope, SKIPPED, type NamedSet } from './scope.ts';

/** A few lines can ask for any amount of work, so each kind has a limit above real use. */
const LIMITS = {
  'bytes, with each include and instance': 2e9,
  'generated nodes and elements': 2e6,
  'members of sets': 1e8,
};

/** Elements of one type that are numbered from `first` up to `end`. */
export interface Block {
  readonly type: string;
  /** Whether they have more nodes than their corners. */
  readonly higherOrder: boolean;
  readonly first: number;
  readonly end: number;
}

/** As `flat`, which is many times slower. */
export function joined(lists: readonly (readonly number[])[]): number[] {
  const all: number[] = [];
  for (const list of lists) for (const member of list) all.push(member);
  return all;
}

/** All that has been read of a deck so far. */
export class Deck {
  readonly builder = new ImportBuilder();
  readonly root = new Scope('');
  readonly instances = new Map<string, Scope>();
  /** The *USER ELEMENT cards, by type. */
  readonly userTypes = new Map<string, Card>();
  readonly nodeLabels: number[] = [];
  /** For the nodes of a stacked layer that are copies of another layer's. */
  readonly originalOf = new Map<number, number>();
  readonly blocks: Block[] = [];
  /** The cards such as *SOLID SECTION, each with the scope that its set is in. */
  readonly sections: { scope: Scope; card: Card }[] = [];
  /** The *ELASTIC card of each material, by its normalised name. */
  readonly elastic = new Map<string, Card>();
  /** Whether a *TIE bonds surfaces. */
  hasTies = false;
  /** What was left out: for each reason, the things and how many of each. */
  readonly skipped = new Map<string, Map<string, number>>();
  /** The reasons for which leaving a thing out does not change the body. */
  readonly harmless = new Set<string>();
  private readonly spent = new Map<string, number>();

  spend(what: keyof typeof LIMITS, amount: number, place?: Place): void {
    const total = (this.spent.get(what) ?? 0) + amount;
    this.spent.set(what, total);
    if (total <= LIMITS[what]) return;
    const message = `the deck comes to over ${LIMITS[what].toLocaleString('en')} ${what}. Check its counts and ranges`;
    throw place ? place.fault()(message) : new MeshError(message);
  }

  skip(reason: string, thing: string, count: number = 1): void {
    const things = this.skipped.get(reason) ?? new Map<string, number>();
    this.skipped.set(reason, things.set(thing, (things.get(thing) ?? 0) + count));
  }

  skipHarmless(reason: string, thing: string, count?: number): void {
    this.harmless.add(reason);
    this.skip(reason, thing, count);
  }

  /** As in Abaqus, a node's last definition holds. */
  defineNode(scope: Scope, label: number, point: Point): number {
    scope.hasDepth ||= point[2] !== 0;
    const known = scope.nodes.get(label);
    if (known !== undefined) {
      if (this.pointOf(known).some((coordinate, axis) => coordinate !== point[axis]))
        this.skip('earlier places of nodes that are defined twice', `node ${label}`);
      this.builder.contents().points.set(point, 3 * known);
      return known;
    }
    const node = this.builder.addNode(point[0], point[1], point[2]);
    scope.nodes.add(label, node);
    this.nodeLabels.push(label);
    return node;
  }

  pointOf(node: number): Point {
    const { points } = this.builder.contents();
    return [points[3 * node], points[3 * node + 1], points[3 * node + 2]];
  }

  /** Turns the labels in `corners` into nodes. One that is not defined yet is held as ~label, until the scope ends. */
  defineElement(
    scope: Scope,
    line: Place,
    label: number,
    topology?: Topology,
    corners: number[] = [],
  ): number {
    if (scope.elements.get(label) !== undefined)
      line.fail(`element ${label} is defined twice. Give each element a number of its own`);
    corners.forEach((node, corner) => {
      corners[corner] = scope.nodes.get(node) ?? ~node;
      if (corners[corner] >= 0 || scope.awaited.has(node)) return;
      const fault = line.fault();
      scope.awaited.set(node, () =>
        fault(`element ${label} uses node ${node}, which no *NODE defines. Add the node`),
      );
    });
    const element = topology ? this.builder.addElement(label, topology.shape, corners) : SKIPPED;
    scope.elements.add(label, element);
    return element;
  }

  /** Whose labels a set means. With none of its own, the model around a single instance means that one's. */
  ownerOf(scope: Scope, kind: 'nodes' | 'elements'): Scope {
    const borrows = scope === this.root && scope[kind].size === 0 && this.instances.size === 1;
    return borrows ? [...this.instances.values()][0] : scope;
  }

  /** The instance that a name such as PLATE-1.TOP begins with, and the rest of the name. */
  qualified(name: string): [Scope, string] | undefined {
    const words = normalised(name).split('.');
    for (const first of [0, 1]) {
      // The name of the assembly may come first.
      for (let end = first + 1; end < words.length; end++) {
        const instance = this.instances.get(words.slice(first, end).join('.'));
        if (instance) return [instance, words.slice(end).join('.')];
      }
    }
    return undefined;
  }

  members({ parts }: NamedSet): number[] {
    const lists = [...parts].map((part) => {
      const list = part();
      this.spend('members of sets', list.length + 1);
      return list;
    });
    return joined(lists).filter((member) => member >= 0);
  }
}
