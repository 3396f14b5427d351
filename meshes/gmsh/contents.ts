import type { ImportedMesh } from '../imported.ts';
import { CellListBuilder } from '../mesh.ts';
import { SHAPES } from '../shapes.ts';
import type { Scanner } from './scanner.ts';

const SHAPE_OF_TYPE = new Map(SHAPES.map(({ gmshType }, shape) => [gmshType, shape]));
const OTHER_SHAPES: Record<number, string> = {
  3: 'quadrilaterals',
  5: 'hexahedra',
  6: 'wedges',
  7: 'pyramids',
};
const ENTITY_NAMES = ['point', 'curve', 'surface', 'volume'];

interface Physical {
  dimension: number;
  tag: number;
  name?: string;
  elements: number[];
}

/** Collects what the sections of a .msh file hold, whatever the version. */
export class GmshContents {
  private readonly coordinates: number[] = [];
  /** Sparse: a JavaScript array turns into a dictionary by itself when the tags leave wide gaps. */
  private readonly nodeOfTag: (number | undefined)[] = [];
  private nodes = 0;
  private readonly elements = new CellListBuilder();
  private readonly labels: number[] = [];
  private readonly physicals = new Map<string, Physical>();

  constructor(private readonly scanner: Scanner) {}

  physical(dimension: number, tag: number): Physical {
    const key = `${dimension} ${Math.abs(tag)}`;
    const physical = this.physicals.get(key) ?? { dimension, tag: Math.abs(tag), elements: [] };
    this.physicals.set(key, physical);
    return physical;
  }

  readNodeTag(): void {
    const tag = this.scanner.integer();
    if (this.nodeOfTag[tag] !== undefined)
      this.scanner.fail(`node ${tag} is given twice. Save the mesh again`);
    this.nodeOfTag[tag] = this.nodes++;
  }

  readCoordinates(): void {
    this.coordinates.push(this.scanner.real(), this.scanner.real(), this.scanner.real());
  }

  readShape(): number {
    const type = this.scanner.integer();
    const shape = SHAPE_OF_TYPE.get(type);
    if (shape !== undefined) return shape;
    const [found, fix] = OTHER_SHAPES[type]
      ? [OTHER_SHAPES[type], 'Mesh without Recombine']
      : [`elements of Gmsh type ${type}`, 'Mesh with Mesh.ElementOrder = 1'];
    this.scanner.fail(`the mesh has ${found}, but crackfield takes linear triangles and tetrahedra. ${fix}`);
  }

  readElementNodes(label: number, shape: number, physicals: Physical[]): void {
    const nodes: number[] = [];
    while (nodes.length < SHAPES[shape].nodes) {
      const tag = this.scanner.integer();
      nodes.push(this.nodeOfTag[tag] ?? this.missingNode(label, tag));
    }
    for (const { elements } of physicals) elements.push(this.labels.length);
    this.elements.add(shape, nodes);
    this.labels.push(label);
  }

  finish(): ImportedMesh {
    const physicals = [...this.physicals.values()];
    const uses = new Map<number, number>();
    for (const { name, tag } of physicals) if (!name) uses.set(tag, (uses.get(tag) ?? 0) + 1);
    const sets = new Map<string, number[]>();
    for (const { dimension, tag, name, elements } of physicals) {
      // A group without a name goes by its number, and by its kind too if two have that number.
      const key = name || (uses.get(tag) === 1 ? `${tag}` : `${ENTITY_NAMES[dimension]}-${tag}`);
      sets.set(key, sets.get(key)?.concat(elements) ?? elements);
    }
    return {
      points: new Float64Array(this.coordinates),
      elements: this.elements.build(),
      labels: this.labels,
      sets,
    };
  }

  private missingNode(label: number, tag: number): never {
    if (this.scanner.atEnd()) this.scanner.word(); // a tag cut short by truncation is reported as that
    this.scanner.fail(`element ${label} uses node ${tag}, which $Nodes does not list. Save the mesh again`);
  }
}
