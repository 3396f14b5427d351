// The coarse grid of Lingen et al. 2012, section 3.3: Q = V (Vᵀ A V)⁻¹ Vᵀ, for the groups' rigid-body modes V.
import { allNodes, type Parts } from '../partition/parts.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Layout } from '../sparse/layout.ts';
import type { Graph } from '../sparse/pattern.ts';
import type { Kernel } from '../threads/workspace.ts';
import { CoarseMatrix } from './coarse-matrix.ts';
import { fillRigidModes, ModeMatrix, modeWidth } from './mode-matrix.ts';
import type { Operator } from './schwarz.ts';

/** For each node, the groups that it or a neighbour is in; and for each group, the lowest that it touches. */
function touchedGroups(
  { rowStart, columns }: Graph,
  { count, partOf }: Parts,
): Graph & { lowest: Int32Array } {
  const start = new Int32Array(rowStart.length);
  const groups: number[] = [];
  const lastSeenBy = new Int32Array(count).fill(-1);
  const lowest = new Int32Array(count).fill(count);
  for (let node = 0; node < partOf.length; node++) {
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      const group = partOf[columns[entry]];
      if (lastSeenBy[group] === node) continue;
      lastSeenBy[group] = node;
      lowest[partOf[node]] = Math.min(lowest[partOf[node]], group);
      groups.push(group);
    }
    start[node + 1] = groups.length;
  }
  return { rowStart: start, columns: Int32Array.from(groups), lowest };
}

/** It keeps A V, so that combining it with another operator S by multiplication needs no product with A. */
export class CoarseSpace {
  groups = 0;
  private readonly coarse: CoarseMatrix;
  private readonly modes: ModeMatrix;
  private readonly images: ModeMatrix;
  private readonly oneEach: Int32Array;
  private readonly remainder: Float64Array;
  private readonly multiply: Kernel<[matrix: Uint32Array, v: Uint32Array, w: Uint32Array]>;
  private readonly assemble: Kernel<[v: Uint32Array, w: Uint32Array, coarse: Uint32Array]>;

  constructor(
    private readonly matrix: BlockMatrix,
    diagonal: Float64Array,
    subdomains: Parts,
    layout?: Layout,
  ) {
    const { workspace, pattern, size } = matrix;
    this.coarse = new CoarseMatrix(workspace, pattern.shares);
    [this.modes, this.images] = [0, 1].map(() => new ModeMatrix(matrix, diagonal, this.coarse));
    this.oneEach = allNodes(pattern.rows + 1);
    const values = this.modes.reshape({ rowStart: this.oneEach, columns: subdomains.partOf });
    fillRigidModes(values, size, subdomains, layout);
    this.remainder = matrix.vectors.create();
    this.multiply = workspace.kernel('multiplyModes');
    this.assemble = workspace.kernel('assembleCoarse');
  }

  /** How many modes are independent. */
  get rank(): number {
    return this.coarse.rank;
  }

  /** Each group must lie in one subdomain. An update must follow. */
  regroup(groups: Parts): void {
    const touched = touchedGroups(this.matrix.pattern, groups);
    this.groups = groups.count;
    this.modes.reshape({ rowStart: this.oneEach, columns: groups.partOf });
    this.images.reshape(touched);
    this.coarse.reshape(touched.lowest, modeWidth(this.matrix.size));
  }

  update(): void {
    const { matrix, modes, images, coarse } = this;
    this.multiply(matrix.pattern.shares, matrix.record, modes.record, images.record);
    coarse.clear();
    this.assemble(matrix.pattern.shares, modes.record, images.record, coarse.record);
    coarse.factor();
  }

  /** S + Q. */
  added(schwarz: Operator): Operator {
    return (r, z) => {
      this.restrict(r);
      schwarz(r, z);
      this.correct(z);
    };
  }

  /** S + Q (I − A S): the coarse space solves for the residual that S leaves. */
  after(schwarz: Operator): Operator {
    return (r, z) => {
      this.restrict(r);
      schwarz(r, z);
      this.images.restrict(-1, z);
      this.correct(z);
    };
  }

  /** Q + (I − Q A) S (I − A Q), which is symmetric if S is. */
  around(schwarz: Operator): Operator {
    return (r, z) => {
      this.restrict(r);
      this.coarse.solve();
      this.matrix.vectors.copy(r, this.remainder);
      this.images.prolong(-1, this.remainder);
      schwarz(this.remainder, z);
      this.images.restrict(-1, z);
      this.correct(z);
    };
  }

  private restrict(r: Float64Array): void {
    this.coarse.parts.fill(0);
    this.modes.restrict(1, r);
  }

  private correct(z: Float64Array): void {
    this.coarse.solve();
    this.modes.prolong(1, z);
  }
}
