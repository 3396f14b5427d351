import { formatPoint } from '../../meshes/geometry.ts';
import { allSimplices, cellCount, nodeCount, pointAt, type Mesh } from '../../meshes/mesh.ts';
import { nodeGraph } from '../../meshes/node-graph.ts';
import { BlockMatrix, type BlockSize } from '../../solver/sparse/block-matrix.ts';
import { Pattern } from '../../solver/sparse/pattern.ts';
import type { Workspace } from '../../solver/threads/workspace.ts';
import { ModelError } from '../model/errors.ts';
import { cellTables } from './element-tables.ts';
import { CRACK_LAWS, SOFTENINGS, SPLITS } from '../model/laws.ts';
import { fillMaterials, materialsVaryInTime, type CellMaterials } from '../model/materials.ts';
import { axesOf, type Model } from '../model/model.ts';

const SCRATCH_BYTES = 8192;
/** A block's place within its row is stored in 16 bits. */
const MAX_NEIGHBOURS = 65535;

/** The kernel module that a workspace must link for a body with this mesh. Both have the same kernels. */
export const femKernels = (mesh: Mesh): string => (allSimplices(mesh.cells) ? 'fem' : 'fem-isoparametric');

/** A model's mesh and materials on the heap, with the one pattern that its two matrices share. */
export class Body {
  readonly components: BlockSize;
  readonly shares: number;
  /** Whether any cell is not a simplex. Then all of them are integrated at their Gauss points. */
  readonly isoparametric: boolean;
  /** The points at which the strain is taken: the Gauss points, or among simplices alone one in each. */
  readonly samples: number;
  readonly stiffnessMatrix: BlockMatrix;
  readonly damageMatrix: BlockMatrix;
  /** What kernels read as `Body`. */
  readonly record: Uint32Array;
  readonly materials: CellMaterials;
  /** The largest shear modulus over the least. */
  contrast = 1;
  private readonly sampleStart?: Int32Array;

  constructor(
    readonly model: Model,
    readonly workspace: Workspace,
  ) {
    const { mesh } = model;
    const { heap } = workspace;
    const [nodes, cells] = [nodeCount(mesh), cellCount(mesh)];
    const graph = nodeGraph(mesh.cells, nodes); // off the heap, while idle threads fault that in
    const [lambda, mu, toughness] = [0, 1, 2].map(() => heap.f64(cells));
    const ductility = heap.f64(model.damage === 'PF-CZM' ? cells : 0);
    const { exponent, a2, a3 } = SOFTENINGS[model.softening];
    this.materials = { lambda, mu, toughness, ductility };
    this.fill(model.times[0]);

    const pattern = new Pattern(workspace, graph);
    const crowded = pattern.diagonal.findIndex(
      (_, row) => pattern.rowStart[row + 1] - pattern.rowStart[row] > MAX_NEIGHBOURS,
    );
    if (crowded >= 0) {
      const place = formatPoint(pointAt(mesh, crowded), mesh.dimension);
      throw new ModelError(
        ['mesh'],
        `the node at ${place} has over ${MAX_NEIGHBOURS} neighbours. Mesh that part again`,
      );
    }
    this.components = axesOf(model.kinematics).length as BlockSize;
    this.shares = pattern.shares;
    this.isoparametric = !allSimplices(mesh.cells);
    const tables = this.isoparametric ? cellTables(mesh.cells, heap) : undefined;
    this.sampleStart = tables?.sampleStart;
    this.samples = this.sampleStart?.[cells] ?? cells;
    this.stiffnessMatrix = new BlockMatrix(pattern, this.components);
    this.damageMatrix = new BlockMatrix(pattern, 1);
    this.record = heap.record({
      nodes,
      cells,
      dimension: mesh.dimension,
      components: this.components,
      points: heap.copyF64(mesh.points),
      cellNodes: heap.copyI32(mesh.cells.nodes),
      slots: heap.u16(tables?.slotStart[cells] ?? cells * (mesh.dimension + 1) ** 2),
      cellRanges: heap.i32(2 * this.shares),
      lambda,
      mu,
      toughness,
      scratch: heap.u8(SCRATCH_BYTES * this.shares),
      ductility,
      constants: heap.copyF64(Float64Array.of(model.gammaStar, exponent, a2, a3)),
      law: Object.keys(CRACK_LAWS).indexOf(model.damage),
      split: SPLITS.indexOf(model.split),
      hybrid: Number(model.hybrid),
      axisymmetric: Number(model.kinematics === 'axisymmetric'),
      ...tables,
    });
    const locateCells = workspace.kernel<[body: Uint32Array, matrix: Uint32Array]>(
      tables ? 'locateAnyCells' : 'locateCells',
    );
    locateCells(this.shares, this.record, this.damageMatrix.record);
  }

  /** The largest of a cell's values, given one for each sample. */
  largestIn(cell: number, values: Float64Array): number {
    const start = this.sampleStart;
    if (!start) return values[cell];
    let largest = -Infinity;
    for (let sample = start[cell]; sample < start[cell + 1]; sample++)
      largest = Math.max(largest, values[sample]);
    return largest;
  }

  setTime(t: number): void {
    if (materialsVaryInTime(this.model)) this.fill(t);
  }

  private fill(t: number): void {
    fillMaterials(this.model, t, this.materials);
    const { mu } = this.materials;
    let [least, largest] = [Infinity, 0];
    for (let cell = 0; cell < mu.length; cell++) {
      if (mu[cell] < least) least = mu[cell];
      if (mu[cell] > largest) largest = mu[cell];
    }
    this.contrast = largest / least;
  }
}
