import type { Point } from '../mesh.ts';
import { distance } from '../points.ts';
import { ImportBuilder } from '../reading/import-builder.ts';
import type { ImportedMesh } from '../reading/imported.ts';
import { SHAPES } from '../shapes.ts';
import { elementType, type ElementType } from './element-types.ts';
import type { Scanner } from './scanner.ts';

const ENTITY_NAMES = ['point', 'curve', 'surface', 'volume'];

export const entityName = (dimension: number, tag: number): string => `${ENTITY_NAMES[dimension]}-${tag}`;

export interface Physical {
  dimension: number;
  tag: number;
  name?: string;
  /** Of a file that crackfield wrote: the points are all the group's nodes, or the facets only follow from those. */
  role?: 'nodes' | 'implied';
  elements: number[];
}

/** Collects what the sections of a .msh file hold, whatever the version. A mesh saved in parts has several files. */
export class GmshContents {
  /** The partitions that have elements here, and how many the file says there are. */
  readonly partitions = { found: new Set<number>(), declared: 0 };
  /** Whether crackfield wrote the file. */
  keepNumbering = false;
  /** The tags of the points at the ends of each curve of the geometry. */
  readonly curveEnds = new Map<number, number[]>();
  /** The nodes inside each point and each curve, as a range. */
  private readonly entityNodes = new Map<string, [from: number, to: number]>();
  private readonly builder = new ImportBuilder();
  /** Sparse: a JavaScript array turns into a dictionary by itself when the tags leave wide gaps. */
  private readonly nodeOfTag: (number | undefined)[] = [];
  private nodesOfEarlierFiles = 0;
  private readonly physicals = new Map<number, Physical>();
  private readonly types = new Map<number, ElementType>();
  private readonly corners: number[] = [];

  /** `nameEntities` makes a group of each geometric entity, if the file has no physical groups. */
  constructor(readonly nameEntities: boolean) {}

  beginFile(): void {
    this.nodesOfEarlierFiles = this.builder.nodeCount;
  }

  physical(dimension: number, signedTag: number): Physical {
    const tag = Math.abs(signedTag);
    const key = ENTITY_NAMES.length * tag + dimension;
    if (!this.physicals.has(key)) this.physicals.set(key, { dimension, tag, elements: [] });
    return this.physicals.get(key)!;
  }

  readNode(scanner: Scanner, tag: number): void {
    const node = this.builder.addNode(scanner.double(), scanner.double(), scanner.double());
    const known = this.nodeOfTag[tag];
    if (known === undefined) this.nodeOfTag[tag] = node;
    else if (known >= this.nodesOfEarlierFiles)
      scanner.fail(`node ${tag} is given twice. Save the mesh again`);
  }

  /** Notes that the last `count` nodes lie on this point or curve. */
  placeNodes(dimension: number, tag: number, count: number): void {
    const { nodeCount } = this.builder;
    this.entityNodes.set(entityName(dimension, tag), [nodeCount - count, nodeCount]);
  }

  /** The places of the nodes along each curve, from end to end. */
  curves(points: Float64Array): Point[][] {
    const on = (dimension: number, tag: number): Point[] => {
      const [from, to] = this.entityNodes.get(entityName(dimension, Math.abs(tag))) ?? [0, 0];
      return Array.from(
        { length: to - from },
        (_, index) => [...points.subarray(3 * (from + index), 3 * (from + index + 1))] as Point,
      );
    };
    return [...this.curveEnds].map(([tag, ends]) => {
      const [inner, [a, b]] = [on(1, tag), ends.flatMap((end) => on(0, end))];
      if (!b || inner.length === 0) return inner;
      const reach = (first: Point, last: Point): number =>
        distance(first, inner[0]) + distance(last, inner.at(-1)!);
      return reach(a, b) <= reach(b, a) ? [a, ...inner, b] : [b, ...inner, a];
    });
  }

  readType(scanner: Scanner): ElementType {
    const number = scanner.int();
    const type =
      this.types.get(number) ??
      elementType(number) ??
      scanner.fail(
        `the mesh has elements of Gmsh type ${number}, which is none of the shapes that crackfield takes. ` +
          'Mesh with triangles, quadrilaterals, tetrahedra, hexahedra, wedges or pyramids',
      );
    this.types.set(number, type);
    return type;
  }

  /** Reads an element's nodes, with `readTag`. */
  readElement(
    scanner: Scanner,
    label: number,
    { shape, nodes }: ElementType,
    physicals: readonly Physical[],
    readTag: () => number,
  ): void {
    for (let local = 0; local < nodes; local++) {
      const tag = readTag();
      if (local < SHAPES[shape].nodes)
        this.corners[local] = this.nodeOfTag[tag] ?? missing(scanner, label, tag);
    }
    const element = this.builder.addElement(label, shape, this.corners);
    for (const { elements } of physicals) elements.push(element);
  }

  /** The kinds of cell that have more nodes than their corners, such as "6-node triangle". */
  higherOrderTypes(dimension: number): string[] {
    return [...this.types.values()]
      .filter(({ shape, nodes }) => SHAPES[shape].dimension === dimension && nodes > SHAPES[shape].nodes)
      .map(({ shape, nodes }) => `${nodes}-node ${SHAPES[shape].name}`);
  }

  finish(): ImportedMesh {
    this.rejoinPartitions();
    const contents = this.builder.contents();
    const { start, nodes } = contents.elements;
    const physicals = [...this.physicals.values()];
    const uses = new Map<number, number>();
    for (const { name, tag } of physicals) if (!name) uses.set(tag, (uses.get(tag) ?? 0) + 1);
    const [sets, nodeSets] = [new Map<string, number[]>(), new Map<string, number[]>()];
    for (const { dimension, tag, name, role, elements } of physicals) {
      // A group without a name goes by its number, and by its kind too if two have that number.
      const key = name || (uses.get(tag) === 1 ? `${tag}` : entityName(dimension, tag));
      sets.set(key, (sets.get(key) ?? []).concat(role ? [] : elements));
      if (role === 'nodes')
        nodeSets.set(
          key,
          elements.map((point) => nodes[start[point]]),
        );
    }
    return { ...contents, sets, nodeSets, keepNumbering: this.keepNumbering };
  }

  /** Format 2.2 may give each partition groups of its own. Those of several partitions are only the cuts between them. */
  private rejoinPartitions(): void {
    for (const [key, { dimension, name, elements }] of [...this.physicals]) {
      const [, partitions, tag] = /^_part\{([\d,]+)\}_physical\{(\d{1,9})\}/.exec(name ?? '') ?? [];
      if (!partitions) continue;
      this.physicals.delete(key);
      if (partitions.includes(',') || tag === '0') continue;
      const whole = this.physical(dimension, Number(tag));
      for (const element of elements) whole.elements.push(element);
    }
  }
}

function missing(scanner: Scanner, label: number, tag: number): never {
  if (scanner.atEnd()) scanner.word(); // a tag cut short by truncation is reported as that
  scanner.fail(`element ${label} uses node ${tag}, which $Nodes does not list. Save the mesh again`);
}
