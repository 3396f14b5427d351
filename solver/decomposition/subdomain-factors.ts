import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Kernel } from '../threads/workspace.ts';
import { Subdomain } from './subdomain.ts';

type Dealt = [bounds: Int32Array, table: Uint32Array];

/** One share's working space for factoring subdomains of up to so many rows: the kernels' `Scratch`. */
function factorScratch({ workspace: { heap }, pattern, size }: BlockMatrix, rows: number): Uint32Array {
  return heap.record('Scratch', {
    placeOf: heap.i32(pattern.rows),
    blocks: heap.f64(rows * size * size),
    found: heap.i32(rows),
    lastRow: heap.i32(rows),
    cursor: heap.i32(rows),
    head: heap.i32(rows),
    next: heap.i32(rows),
    spare: heap.f64(3 * size * size),
  });
}

/** The incomplete factors of all the subdomains, on the threads. Each is renewed only once its matrix has drifted. */
export class SubdomainFactors {
  readonly subdomains: Subdomain[];
  /** That of the matrix, negated where a row has no other entry, as that of a held unknown. */
  readonly diagonal: Float64Array;
  private readonly shares: number;
  private readonly dealt: Dealt;
  private readonly scratches: Uint32Array;
  private readonly signDiagonal: Kernel<[matrix: Uint32Array, d: Float64Array]>;
  private readonly measureDrift: Kernel<[...Dealt, size: number, d: Float64Array]>;
  private readonly factor: Kernel<[...Dealt, matrix: Uint32Array, d: Float64Array, scratches: Uint32Array]>;
  private readonly sweep: Kernel<[...Dealt, size: number, r: Float64Array]>;

  constructor(
    private readonly matrix: BlockMatrix,
    lists: Int32Array[],
  ) {
    const { workspace, pattern } = matrix;
    const { heap } = workspace;
    this.subdomains = lists.map((nodes) => new Subdomain(matrix, nodes));
    this.diagonal = matrix.vectors.create();
    this.shares = Math.min(pattern.shares, lists.length);
    this.dealt = [heap.i32(this.shares + 1), heap.u32(lists.length)];
    const longest = Math.max(...lists.map((nodes) => nodes.length));
    this.scratches = heap.addressesOf(
      Array.from({ length: this.shares }, () => factorScratch(matrix, longest)),
    );
    this.signDiagonal = workspace.kernel('signDiagonal');
    this.measureDrift = workspace.kernel('measureDrift');
    this.factor = workspace.kernel('factorSubdomains');
    this.sweep = workspace.kernel('solveSubdomains');
  }

  update(): void {
    const { matrix, diagonal, dealt, subdomains } = this;
    if (this.signDiagonal(matrix.pattern.shares, matrix.record, diagonal) > 0)
      matrix.assertPositiveDiagonal();
    this.measureDrift(this.deal(subdomains), ...dealt, matrix.size, diagonal);
    let stale = subdomains.filter(({ isStale }) => isStale);
    for (const subdomain of stale) subdomain.useSpareMemory();
    while (stale.length > 0) {
      this.factor(this.deal(stale), ...dealt, matrix.record, diagonal, this.scratches);
      stale = stale.filter(({ isFactored }) => !isFactored);
      for (const subdomain of stale) subdomain.relax();
    }
    this.deal(subdomains);
  }

  /** Solves on each subdomain with its part of r, into its `local` vector. */
  solve(r: Float64Array): void {
    this.sweep(this.shares, ...this.dealt, this.matrix.size, r);
  }

  /** The entries in all the factors, the largest drop tolerance, and any diagonal shift. */
  facts(): Record<string, number> {
    const { subdomains, matrix } = this;
    const shift = Math.max(...subdomains.map((subdomain) => subdomain.shift));
    return {
      fill: subdomains.reduce((sum, { blocks }) => sum + blocks * matrix.size ** 2, 0),
      dropTolerance: Math.max(...subdomains.map(({ dropTolerance }) => dropTolerance)),
      ...(shift > 0 && { shift }),
    };
  }

  /** Gives the subdomains, largest first, each to the share with the least work. Returns how many shares have any. */
  private deal(subdomains: Subdomain[]): number {
    const [bounds, table] = this.dealt;
    const hands = Array.from({ length: Math.min(this.shares, subdomains.length) }, (): Subdomain[] => []);
    const loads = hands.map(() => 0);
    for (const subdomain of subdomains.toSorted((a, b) => b.blocks - a.blocks)) {
      const share = loads.indexOf(Math.min(...loads));
      hands[share].push(subdomain);
      loads[share] += subdomain.blocks;
    }
    hands.forEach((hand, share) => (bounds[share + 1] = bounds[share] + hand.length));
    table.set(hands.flat().map(({ record }) => record.byteOffset));
    return hands.length;
  }
}
