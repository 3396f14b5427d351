import { constants, forms } from '#dist/kernels.js';
import { formatPoint } from '../../meshes/geometry.ts';
import { allSimplices, cellCount, nodeCount, pointAt } from '../../meshes/mesh.ts';
import { nodeGraph } from '../../meshes/node-graph.ts';
import { BlockMatrix, type BlockSize } from '../../solver/sparse/block-matrix.ts';
import { Pattern } from '../../solver/sparse/pattern.ts';
import { recordWords, writeRecord, type RecordFields } from '../../solver/threads/records.ts';
import type { Workspace } from '../../solver/threads/workspace.ts';
import { ModelError } from '../model/errors.ts';
import { SOFTENINGS } from '../model/laws.ts';
import {
  emptyMaterials,
  fillMaterials,
  materialsVaryInTime,
  type CellMaterials,
} from '../model/materials.ts';
import { axesOf, type Model } from '../model/model.ts';
import { fastPaths, femKernels } from '../model/solution-path.ts';
import { tieRows } from '../model/ties.ts';
import { linkedGraph } from './constraints.ts';
import { cellTables, NO_TABLES } from './element-tables.ts';
import type { Link } from './elimination.ts';

const { SCRATCH_REALS, SUMS } = constants.fem;
/** A block's place within its row is stored in 16 bits. */
const MAX_NEIGHBOURS = 65535;

/** Runs a form, with its fields but the body. Returns the sums of one that sums over cells. */
export type Form = (fields: RecordFields, shares?: number) => number[];

/** The kernels' number for a choice: `Split.StarConvex` for the split star-convex. */
function numberOf(list: string, choice: string): number {
  const letters = (name: string): string => name.replace(/[\W_]/g, '').toLowerCase();
  const member = Object.keys(constants.fem).find((name) => letters(name) === letters(list + choice));
  if (member) return constants.fem[member];
  throw new Error(`The kernels' ${list} has no ${choice}`);
}

/** A model's mesh and materials on the heap, with the one pattern that its matrices share. */
export class Body {
  readonly components: BlockSize;
  /** Whether any cell is not a simplex. Then all of them are integrated at their Gauss points. */
  readonly isoparametric: boolean;
  /** The quadrature points: the Gauss points, or among simplices alone one in each. */
  readonly points: number;
  /** The reals that the materials keep at each of them. */
  readonly stateReals: number;
  readonly fast: ReturnType<typeof fastPaths>;
  readonly pattern: Pattern;
  readonly stiffnessMatrix: BlockMatrix;
  readonly materials: CellMaterials;
  /** The largest shear modulus over the least. */
  contrast = 1;
  private readonly record: Uint32Array;
  private readonly scratch: Float64Array;
  private readonly pointStart?: ArrayLike<number>;

  constructor(
    readonly model: Model,
    readonly workspace: Workspace,
    links: readonly Link[],
  ) {
    const { mesh } = model;
    const { heap } = workspace;
    const [nodes, cells] = [nodeCount(mesh), cellCount(mesh)];
    if (!workspace.links(femKernels(mesh)))
      throw new Error(`This mesh needs the kernels ${femKernels(mesh)}`);
    this.components = axesOf(model.kinematics).length as BlockSize;
    // The graph is made off the heap, while idle threads fault that in.
    const graph = linkedGraph(
      nodeGraph(mesh.cells, nodes),
      links,
      this.components,
      tieRows(model).map(({ terms }) => [...terms.keys()]),
    );
    const { models, parameters, lambda, mu, toughness, ductility, expansion } = (this.materials =
      emptyMaterials(model, heap));
    this.fill(model.times[0]);

    const { rowStart, diagonal, shares } = (this.pattern = new Pattern(workspace, graph));
    const crowded = diagonal.findIndex((_, row) => rowStart[row + 1] - rowStart[row] > MAX_NEIGHBOURS);
    if (crowded >= 0) {
      const place = formatPoint(pointAt(mesh, crowded), mesh.dimension);
      throw new ModelError(
        ['mesh'],
        `the node at ${place} has over ${MAX_NEIGHBOURS} neighbours. Mesh that part again`,
      );
    }
    this.isoparametric = !allSimplices(mesh.cells);
    this.fast = fastPaths(model, this.isoparametric);
    const tables = this.isoparametric ? cellTables(mesh.cells, heap) : undefined;
    this.pointStart = tables?.pointStart;
    this.points = this.pointStart?.[cells] ?? cells;
    this.stateReals = Math.max(0, ...model.materialModels.map(({ stateReals }) => stateReals));
    this.stiffnessMatrix = new BlockMatrix(this.pattern, this.components);
    this.scratch = heap.f64(SCRATCH_REALS * shares);
    this.record = heap.record('Body', {
      nodes,
      cells,
      dimension: mesh.dimension,
      components: this.components,
      axisymmetric: model.kinematics === 'axisymmetric',
      planeStress: model.kinematics === 'plane-stress',
      coordinates: heap.copyF64(mesh.points),
      cellNodes: heap.copyI32(mesh.cells.nodes),
      slots: heap.u16(tables?.slotStart[cells] ?? cells * (mesh.dimension + 1) ** 2),
      cellRanges: heap.i32(2 * shares),
      scratch: this.scratch,
      ...{ lambda, mu, toughness, ductility, expansion, parameters },
      materials: models.length && models,
      parameterReals: parameters.length / cells,
      stateReals: this.stateReals,
      law: numberOf('CrackLaw', model.damage),
      split: numberOf('Split', model.split),
      hybrid: model.hybrid,
      length: model.length,
      referenceTemperature: model.referenceTemperature,
      gammaStar: model.gammaStar,
      ...SOFTENINGS[model.softening],
      ...(tables ?? NO_TABLES),
    });
    this.form('locateCells')({ matrix: this.stiffnessMatrix.record });
  }

  /** Binds a kernel of fem/kernels/index.ts. */
  form(name: string): Form {
    const { workspace, scratch, pattern } = this;
    const kernel = workspace.kernel<[form: Uint32Array]>(name);
    const record = workspace.heap.u32(recordWords(forms[name]));
    return (fields, shares = pattern.shares) => {
      kernel(shares, writeRecord(forms[name], { body: this.record, ...fields }, record));
      const sums = [0, 0, 0];
      for (let share = 0; share < shares; share++)
        for (let which = 0; which < sums.length; which++)
          sums[which] += scratch[share * SCRATCH_REALS + SUMS + which];
      return sums;
    };
  }

  /** The largest of a cell's values, given one for each quadrature point. */
  largestIn(cell: number, values: Float64Array): number {
    const start = this.pointStart;
    if (!start) return values[cell];
    let largest = -Infinity;
    for (let point = start[cell]; point < start[cell + 1]; point++)
      largest = Math.max(largest, values[point]);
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
