// VTK's XML format for an unstructured grid, with its arrays appended as zlib streams.
import { promisify } from 'node:util';
import { constants, deflate } from 'node:zlib';
import { cellCount, nodeCount, type Mesh } from '../../meshes/mesh.ts';
import { SHAPES } from '../../meshes/shapes.ts';

export type Values = Float64Array | Float32Array | Int32Array | Uint8Array;

export interface PointArray {
  name: string;
  values: Values;
  /** Names for the components, if there are several. */
  components?: readonly string[];
}

interface Encoded {
  attributes: string;
  parts: Uint8Array[];
}

/** By VTK's names. */
export const TYPES = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };
/** Computed fields barely shrink, so they are only stored; a mesh does, and is packed once for all steps. */
const STORE = 0;
const FASTEST = 1;

async function encode({ name, values, components }: PointArray, level: number): Promise<Encoded> {
  const packed = await promisify(deflate)(values, {
    level,
    // With these two the thread pool does it all in one go, and leaves no pieces to join.
    flush: constants.Z_FINISH,
    chunkSize: values.byteLength + (values.byteLength >> 8) + 1024,
  });
  // One block: the count, its size, the last block's size, and its packed size.
  const header = new Uint32Array([1, values.byteLength, values.byteLength, packed.length]);
  const [type] = Object.entries(TYPES).find(([, Type]) => values instanceof Type)!;
  const shape = components
    ? ` NumberOfComponents="${components.length}"${components.map((label, k) => ` ComponentName${k}="${label}"`).join('')}`
    : '';
  return {
    attributes: `type="${type}" Name="${name}"${shape}`,
    parts: [new Uint8Array(header.buffer), packed],
  };
}

function vtkTypes(shapes: Uint8Array): Uint8Array {
  const types = new Uint8Array(shapes.length);
  for (let cell = 0; cell < types.length; cell++) types[cell] = SHAPES[shapes[cell]].vtkType;
  return types;
}

/** Makes .vtu files for one mesh. Packing runs in the background, and begins at construction. */
export class VtuEncoder {
  private readonly points: Promise<Encoded>[];
  private readonly cells: Promise<Encoded>[];

  constructor(readonly mesh: Mesh) {
    const { shapes, start, nodes } = mesh.cells;
    this.points = [encode({ name: 'points', values: mesh.points, components: ['X', 'Y', 'Z'] }, FASTEST)];
    this.cells = [
      encode({ name: 'connectivity', values: nodes }, FASTEST),
      encode({ name: 'offsets', values: start.subarray(1) }, FASTEST),
      encode({ name: 'types', values: vtkTypes(shapes) }, FASTEST),
    ];
  }

  /** The file, in parts. */
  async encode(arrays: PointArray[]): Promise<Uint8Array[]> {
    const packing = [this.points, this.cells, arrays.map((array) => encode(array, STORE))];
    const [points, cells, pointData] = await Promise.all(packing.map((group) => Promise.all(group)));
    const appended: Uint8Array[] = [];
    let offset = 0;
    const declare = ({ attributes, parts }: Encoded): string => {
      const element = `<DataArray ${attributes} format="appended" offset="${offset}"/>`;
      appended.push(...parts);
      offset += parts.reduce((length, part) => length + part.length, 0);
      return element;
    };
    const head = [
      '<?xml version="1.0"?>',
      '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">',
      '<UnstructuredGrid>',
      `<Piece NumberOfPoints="${nodeCount(this.mesh)}" NumberOfCells="${cellCount(this.mesh)}">`,
      ...['<Points>', ...points.map(declare), '</Points>'],
      ...['<Cells>', ...cells.map(declare), '</Cells>'],
      arrays.length > 0 ? '<PointData Scalars="damage" Vectors="displacement">' : '<PointData>',
      ...pointData.map(declare),
      '</PointData>',
      '</Piece>',
      '</UnstructuredGrid>',
      '<AppendedData encoding="raw">',
      '_',
    ];
    return [Buffer.from(head.join('\n')), ...appended, Buffer.from('\n</AppendedData>\n</VTKFile>\n')];
  }
}
