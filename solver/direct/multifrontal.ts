import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Kernel } from '../threads/workspace.ts';
import { BLOCK, type Analysis } from './analysis.ts';
import { ROOT } from './elimination-tree.ts';
import { layOutFronts, type Fronts } from './fronts.ts';
import { inStages, schedule } from './schedule.ts';

/** What a pivot turned out to be, as the kernels record it. A perturbed one was zero over a column that was not. */
export const PIVOT = { positive: 0, negative: 1, zero: 2, perturbed: 3 };

/** A front with less work than this is not worth sharing out. */
const SHARED_FRONT_WORK = 300_000;

type Job = Int32Array;
type KernelRecord = Uint32Array;

/**
 * A = L S Lᵀ by the multifrontal method, with S of ±1 and 0: Cholesky's factor where every pivot is positive.
 * Threads take whole subtrees, then share each of the large fronts above them. A new matrix is refactored
 * only in the fronts where it differs from the last, and in those above.
 */
export class Multifrontal {
  /** The part of a whole factorisation's work that the last one took. */
  refactoredPart = 1;
  private readonly fronts: Fronts;
  private readonly factoring: KernelRecord;
  private readonly thresholds: Float64Array;
  private readonly changed: Uint8Array;
  private readonly factorJob: Job;
  private readonly solveJobs: { shares: number; job: Job }[];
  private factored = false;
  private readonly takeValues: Kernel<
    [fronts: KernelRecord, count: number, values: Float64Array, changed: Uint8Array]
  >;
  private readonly factorFronts: Kernel<[factoring: KernelRecord, job: Job]>;
  private readonly assembleFront: Kernel<[factoring: KernelRecord, front: number]>;
  private readonly updateBlock: Kernel<[factoring: KernelRecord, front: number, firstColumn: number]>;
  private readonly factorBlock: Kernel<[factoring: KernelRecord, front: number, firstColumn: number]>;
  private readonly finishUpdate: Kernel<[factoring: KernelRecord, front: number]>;
  private readonly forward: Kernel<[fronts: KernelRecord, job: Job, r: Float64Array]>;
  private readonly backward: Kernel<[fronts: KernelRecord, job: Job, z: Float64Array]>;

  constructor(
    private readonly matrix: BlockMatrix,
    readonly analysis: Analysis,
  ) {
    const { workspace, pattern } = matrix;
    const { heap } = workspace;
    const { tasks, scratch } = analysis;
    this.fronts = layOutFronts(matrix, analysis);
    this.thresholds = heap.f64(2);
    this.changed = heap.u8(this.fronts.count + 1);
    this.factoring = heap.record('Factoring', {
      fronts: this.fronts.records,
      thresholds: this.thresholds,
      scratch: heap.f64(pattern.shares * scratch.length),
      scratchLength: scratch.length,
      stackAt: scratch.stackAt,
    });
    this.factorJob = heap.i32(pattern.shares + 1 + 2 * tasks.parent.length);
    const stages = inStages(
      tasks.parent,
      schedule(tasks.parent, tasks.solveWork, pattern.shares),
      pattern.shares,
    );
    this.solveJobs = stages.map((stage) => ({ shares: stage.length, job: heap.copyI32(this.jobOf(stage)) }));
    this.takeValues = workspace.kernel('takeValues');
    this.factorFronts = workspace.kernel('factorFronts');
    this.assembleFront = workspace.kernel('assembleFront');
    this.updateBlock = workspace.kernel('updateBlock');
    this.factorBlock = workspace.kernel('factorBlock');
    this.finishUpdate = workspace.kernel('finishUpdate');
    this.forward = workspace.kernel('forwardFronts');
    this.backward = workspace.kernel('backwardFronts');
  }

  /** What each pivot was, in the order of elimination. */
  get pivots(): Uint8Array {
    return this.fronts.signs;
  }

  /** The matrix's row of a pivot. */
  rowOf(pivot: number): number {
    const { size } = this.matrix;
    return size * this.analysis.supernodes.order[Math.floor(pivot / size)] + (pivot % size);
  }

  /**
   * Factors these values of the matrix's pattern: all over again, or only where they have changed. Returns
   * false, and is of no more use, if an entry that the analysis took for zero is not. A pivot is zero below
   * `part` of its diagonal entry, or of `scale` where that entry is zero.
   */
  factor(values: Float64Array, whole: boolean, thresholds: [part: number, scale: number]): boolean {
    this.thresholds.set(thresholds);
    const { shares } = this.matrix.pattern;
    const { parent, factorWork } = this.analysis.tasks;
    this.takeValues(shares, this.fronts.records, this.fronts.count + 1, values, this.changed);
    if (this.changed[this.fronts.count]) return false;
    const work = whole || !this.factored ? factorWork : this.outdatedWork();
    const { branches, trunk } = schedule(parent, work, shares);
    this.factorAlone(branches);
    for (const task of trunk) {
      if (work[task] < SHARED_FRONT_WORK) this.factorAlone([[task]]);
      else this.factorTogether(this.analysis.tasks.first[task]);
    }
    this.factored = true;
    this.refactoredPart = total(work) / total(factorWork);
    return true;
  }

  /** z ← L⁻ᵀ S L⁻¹ r. Returns r·z, if no pivot is negative. */
  apply(r: Float64Array, z: Float64Array): number {
    const { records } = this.fronts;
    const rz = this.solveJobs.reduce(
      (sum, { shares, job }) => sum + this.forward(shares, records, job, r),
      0,
    );
    for (const { shares, job } of this.solveJobs.toReversed()) this.backward(shares, records, job, z);
    return rz;
  }

  /** Each task's work if it or one below it has a changed entry, and zero otherwise. */
  private outdatedWork(): Float64Array {
    const { first, parent, factorWork } = this.analysis.tasks;
    const work = new Float64Array(parent.length);
    for (let task = 0; task < parent.length; task++) {
      for (let front = first[task]; work[task] === 0 && front < first[task + 1]; front++) {
        if (this.changed[front]) work[task] = factorWork[task];
      }
      if (work[task] > 0 && parent[task] !== ROOT) work[parent[task]] = factorWork[parent[task]];
    }
    return work;
  }

  /** As the kernels read it: where each share's runs begin, then each run's first front and end. */
  private jobOf(tasksOfShares: number[][]): number[] {
    const { first } = this.analysis.tasks;
    const job = Array<number>(tasksOfShares.length + 1).fill(tasksOfShares.length + 1);
    tasksOfShares.forEach((tasks, share) => {
      for (const task of tasks) job.push(first[task], first[task + 1]);
      job[share + 1] = job.length;
    });
    return job;
  }

  private factorAlone(tasksOfShares: number[][]): void {
    if (tasksOfShares.length === 0) return;
    this.factorJob.set(this.jobOf(tasksOfShares));
    this.factorFronts(tasksOfShares.length, this.factoring, this.factorJob);
  }

  /** Left-looking by blocks of columns. Only the factoring of each narrow block is on one thread. */
  private factorTogether(index: number): void {
    const { factoring, fronts } = this;
    const { shares } = this.matrix.pattern;
    const front = fronts.addressOf(index);
    this.assembleFront(shares, factoring, front);
    for (let first = 0; first < fronts.widthOf(index); first += BLOCK) {
      if (first > 0) this.updateBlock(shares, factoring, front, first);
      this.factorBlock(1, factoring, front, first);
    }
    this.finishUpdate(shares, factoring, front);
  }
}

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
