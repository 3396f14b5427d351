// VTK's XML format for an unstructured grid, with its arrays appended as zlib streams.
import { deflateSync } from 'node:zlib';
import { cellCount, nodeCount, type Mesh } from '../../meshes/mesh.ts';
import { SHAPES } from '../../meshes/shapes.ts';

type Values = Float64Array | Float32Array | Int32Array | Uint8Array;

export interface PointArray {
  name: string;
  values: Values;
  /** Names for the components, if there are several. */
  components?: readonly string[];
}

interface Encoded {
  attributes: string;
  bytes: Buffer;
}

const VTK_TYPES: Record<string, string> = {
  Float64Array: 'Float64',
  Float32Array: 'Float32',
  Int32Array: 'Int32',
  Uint8Array: 'UInt8',
};
/** Computed fields barely shrink, so they are only stored; a mesh does, and is packed once for all steps. */
const STORE = 0;
const FASTEST = 1;

function encode({ name, values, components }: PointArray, level: number): Encoded {
  const packed = deflateSync(values, { level, chunkSize: 1 << 20 });
  // One block: the count, its size, the last block's size, and its packed size.
  const header = new Uint32Array([1, values.byteLength, values.byteLength, packed.length]);
  const shape = components
    ? ` NumberOfComponents="${components.length}"${components.map((label, k) => ` ComponentName${k}="${label}"`).join('')}`
    : '';
  return {
    attributes: `type="${VTK_TYPES[values.constructor.name]}" Name="${name}"${shape}`,
    bytes: Buffer.concat([new Uint8Array(header.buffer), packed]),
  };
}

/** Makes .vtu files for one mesh. */
export class VtuEncoder {
  private readonly points: Encoded[];
  private readonly cells: Encoded[];

  constructor(private readonly mesh: Mesh) {
    const { shapes, start, nodes } = mesh.cells;
    this.points = [encode({ name: 'points', values: mesh.points, components: ['X', 'Y', 'Z'] }, FASTEST)];
    this.cells = [
      encode({ name: 'connectivity', values: nodes }, FASTEST),
      encode({ name: 'offsets', values: start.subarray(1) }, FASTEST),
      encode({ name: 'types', values: shapes.map((shape) => SHAPES[shape].vtkType) }, FASTEST),
    ];
  }

  encode(arrays: PointArray[]): Buffer {
    const appended: Buffer[] = [];
    let offset = 0;
    const declare = ({ attributes, bytes }: Encoded): string => {
      appended.push(bytes);
      offset += bytes.length;
      return `<DataArray ${attributes} format="appended" offset="${offset - bytes.length}"/>`;
    };
    const head = [
      '<?xml version="1.0"?>',
      '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">',
      '<UnstructuredGrid>',
      `<Piece NumberOfPoints="${nodeCount(this.mesh)}" NumberOfCells="${cellCount(this.mesh)}">`,
      ...['<Points>', ...this.points.map(declare), '</Points>'],
      ...['<Cells>', ...this.cells.map(declare), '</Cells>'],
      '<PointData Scalars="damage" Vectors="displacement">',
      ...arrays.map((array) => declare(encode(array, STORE))),
      '</PointData>',
      '</Piece>',
      '</UnstructuredGrid>',
      '<AppendedData encoding="raw">',
      '_',
    ];
    return Buffer.concat([
      Buffer.from(head.join('\n')),
      ...appended,
      Buffer.from('\n</AppendedData>\n</VTKFile>\n'),
    ]);
  }
}
