// Reads back what vtu.ts writes. It is not a reader of every .vtu file.
import { createHash } from 'node:crypto';
import { inflateSync } from 'node:zlib';
import type { Mesh } from '../../meshes/mesh.ts';
import { SHAPES, WEDGE } from '../../meshes/shapes.ts';
import { InputError } from '../base/errors.ts';
import { readLimited } from '../base/text-file.ts';
import { RUN_AGAIN } from './read-summary.ts';
import { mirrorWedges, PLAIN_WEDGE } from './vtk-wedges.ts';
import { TYPES, type Values } from './vtu.ts';

const MAX_MEGABYTES = 2000;
const MAX_HEAD_BYTES = 100_000;
const BLOCK_HEADER_BYTES = 16;
/** No zlib stream unpacks to more than this multiple of its size. */
const MAX_PACKING = 1100;
const MESH_ARRAYS = ['points', 'connectivity', 'offsets', 'types'];

interface Block {
  type: keyof typeof TYPES;
  components: number;
  size: number;
  packed: Buffer;
}

/** One saved step, or a crack surface. Arrays are unpacked only when they are asked for. */
export class VtuFile {
  private readonly blocks = new Map<string, Block>();
  private readonly nodes: number;

  constructor(private readonly path: string) {
    const bytes = readLimited(path, 'field file', MAX_MEGABYTES);
    const head = /^[^]*?<AppendedData encoding="raw">\s*_/.exec(
      bytes.toString('latin1', 0, MAX_HEAD_BYTES),
    )?.[0];
    if (!head) throw this.damaged('it is not a file that crackfield wrote');
    this.nodes = Number(/NumberOfPoints="(\d+)"/.exec(head)?.[1]);
    for (const [element] of head.matchAll(/<DataArray [^<>]*>/g)) {
      const attribute = (key: string): string => new RegExp(` ${key}="([^"]*)"`).exec(element)?.[1] ?? '';
      const [name, type] = [attribute('Name'), attribute('type')];
      const start = head.length + Number(attribute('offset')) + BLOCK_HEADER_BYTES;
      if (!Object.hasOwn(TYPES, type) || !(start >= head.length + BLOCK_HEADER_BYTES))
        throw this.damaged(`${name} is not stored as crackfield stores it`);
      if (start > bytes.length || start + bytes.readUInt32LE(start - 4) > bytes.length)
        throw this.damaged(`it ends in the middle of ${name}`);
      this.blocks.set(name, {
        type: type as Block['type'],
        components: Number(attribute('NumberOfComponents') || 1),
        size: bytes.readUInt32LE(start - 12),
        packed: bytes.subarray(start, start + bytes.readUInt32LE(start - 4)),
      });
    }
  }

  /** Equal for files with the same mesh, and far cheaper than reading it. */
  meshDigest(): string {
    const hash = createHash('sha1');
    for (const name of MESH_ARRAYS) hash.update(this.block(name).packed);
    return hash.digest('hex');
  }

  /** It has no groups. A crack surface is a mesh of triangles whose dimension is 3. */
  mesh(): Mesh {
    const points = this.pointArray('points');
    const [nodes, ends, types] = ['connectivity', 'offsets', 'types'].map((name) => this.unpack(name));
    const shapeOf = new Map(SHAPES.map(({ vtkType }, shape) => [vtkType, shape])).set(PLAIN_WEDGE, WEDGE);
    const shapes = new Uint8Array(types.length);
    const start = new Int32Array(types.length + 1);
    for (let cell = 0; cell < shapes.length; cell++) {
      const shape = shapeOf.get(types[cell]);
      start[cell + 1] = ends[cell];
      if (shape === undefined || ends[cell] - start[cell] !== SHAPES[shape].nodes)
        throw this.damaged(`cell ${cell} has no known shape`);
      shapes[cell] = shape;
    }
    if (!(nodes instanceof Int32Array) || nodes.length !== start.at(-1) || points.length !== 3 * this.nodes)
      throw this.damaged('its mesh is incomplete');
    if (nodes.some((node) => node < 0 || node >= this.nodes))
      throw this.damaged('a cell has a node that does not exist');
    const flat = SHAPES[shapes[0]]?.dimension === 2 && this.blocks.has('damage');
    const cells = { shapes, start, nodes };
    return {
      dimension: flat ? 2 : 3,
      points,
      cells: types.includes(PLAIN_WEDGE) ? { ...cells, nodes: mirrorWedges(cells) } : cells,
      groups: new Map(),
    };
  }

  /** `damage`, `displacement` (x, y, z), `stress` (xx, yy, zz, xy, yz, xz), `principal_stress` or `von_mises_stress`. */
  pointArray(name: string): Float64Array {
    const values = this.unpack(name);
    if (values.length !== this.nodes * this.block(name).components)
      throw this.damaged(`${name} does not have a value for each node`);
    return values instanceof Float64Array ? values : new Float64Array(values);
  }

  private block(name: string): Block {
    const block = this.blocks.get(name);
    if (!block) throw this.damaged(`it has no array ${name}`);
    return block;
  }

  private unpack(name: string): Values {
    const { type, size, packed } = this.block(name);
    try {
      const chunkSize = Math.min(size, MAX_PACKING * packed.length) + 64;
      const bytes = inflateSync(packed, { chunkSize, maxOutputLength: size + 1 });
      return new TYPES[type](new Uint8Array(bytes).buffer);
    } catch {
      throw this.damaged(`${name} cannot be unpacked`);
    }
  }

  private damaged(cause: string): InputError {
    return new InputError(`cannot read ${this.path}: ${cause}. ${RUN_AGAIN}.`);
  }
}
