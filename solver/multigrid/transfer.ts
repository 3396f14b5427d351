import type { Kernel } from '../threads/workspace.ts';
import type { Arena } from './arena.ts';
import type { Operator } from './operator.ts';

/** As in the kernels: the aggregates that a node can follow, and the words of scratch for each share's candidates. */
export const SLOTS = 4;
const CANDIDATE_WORDS = 64;

export interface Coarsening {
  /** A link is strong above this part of the strongest at both its ends. */
  threshold: number;
  /** Of the Jacobi step that smooths the aggregates. */
  damping: number;
  /** A node follows no other aggregate that pulls on it with less than this part of the whole. */
  negligible: number;
}

type Words = Int32Array;
type Singles = Float32Array;

/** The prolongator P from a level's aggregates to its nodes. `kernels/amg/interpolation.ts` defines it. */
export class Transfer {
  /** How many there are. */
  readonly aggregates: number;
  readonly centres: Singles;
  readonly record: Uint32Array;
  private readonly restrictKernel: Kernel<
    [record: Uint32Array, translations: number, size: number, fine: Singles, coarse: Singles]
  >;
  private readonly prolongKernel: Kernel<
    [record: Uint32Array, translations: number, size: number, rows: number, coarse: Singles, fine: Singles]
  >;

  /** `scale` brings the matrix's entries into the range of single precision. */
  constructor(
    private readonly fine: Operator,
    arena: Arena,
    scale: number,
    { threshold, damping, negligible }: Coarsening,
  ) {
    const { workspace, shares, rows, translations, points } = fine;
    const { kept, scratch } = arena;
    const aggregateOf = scratch.i32(rows);
    this.aggregates = arena.briefly(() => aggregate(fine, arena, scale, threshold, aggregateOf));
    this.centres = kept.f32(translations > 1 ? 4 * this.aggregates : 0);
    this.record = kept.record('Interpolation', {
      coarseRows: this.aggregates,
      targets: kept.i32(SLOTS * rows),
      weights: kept.f32(SLOTS * rows * (translations > 1 ? 4 : 1)),
      sourceStart: kept.i32(this.aggregates + 1),
      sources: kept.i32(SLOTS * rows),
      points,
      centres: this.centres,
    });
    const smoothWeights =
      workspace.kernel<
        [
          fine: Uint32Array,
          record: Uint32Array,
          aggregateOf: Words,
          scale: number,
          damping: number,
          negligible: number,
          scratch: Words,
        ]
      >('smoothWeights');
    const candidates = scratch.i32(CANDIDATE_WORDS * shares);
    smoothWeights(shares, fine.record, this.record, aggregateOf, scale, damping, negligible, candidates);
    workspace.kernel<[record: Uint32Array, rows: number]>('listSources')(1, this.record, rows);
    if (translations > 1) workspace.kernel<[record: Uint32Array]>('locateAggregates')(shares, this.record);
    this.restrictKernel = workspace.kernel('restrictToAggregates');
    this.prolongKernel = workspace.kernel('prolongFromAggregates');
  }

  /** coarse ← Pᵀ fine. */
  restrict(fine: Singles, coarse: Singles): void {
    const { shares, translations, size } = this.fine;
    this.restrictKernel(shares, this.record, translations, size, fine, coarse);
  }

  /** fine ← fine + P coarse. */
  prolong(coarse: Singles, fine: Singles): void {
    const { shares, translations, size, rows } = this.fine;
    this.prolongKernel(shares, this.record, translations, size, rows, coarse, fine);
  }
}

/** Fills `aggregateOf`, and returns the number of aggregates. */
function aggregate(
  fine: Operator,
  { scratch }: Arena,
  scale: number,
  threshold: number,
  aggregateOf: Words,
): number {
  const { workspace, shares, rows, columns, record } = fine;
  const measureLinks =
    workspace.kernel<[fine: Uint32Array, scale: number, links: Singles, strongest: Singles]>('measureLinks');
  const formAggregates =
    workspace.kernel<
      [
        fine: Uint32Array,
        links: Singles,
        strongest: Singles,
        threshold: number,
        founded: Words,
        aggregateOf: Words,
      ]
    >('formAggregates');
  const [links, strongest] = [scratch.f32(columns.length), scratch.f32(rows)];
  measureLinks(shares, record, scale, links, strongest);
  return formAggregates(1, record, links, strongest, threshold, scratch.i32(rows), aggregateOf);
}
