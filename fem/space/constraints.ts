// The constraints on a field, as the linear map u = T q + g. The unknowns q keep the places of u and are zero where u
// is constrained, so every solver sees a matrix of the same blocks: Tᵀ K T, with the identity in the constrained rows.
import type { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import { accumulate, type Graph, type Pattern } from '../../solver/sparse/pattern.ts';
import { bisectLeft } from 'd3-array';
import type { Link } from './elimination.ts';

type Vector = Float64Array;

/** The graph of Tᵀ K T as well as of K: what a linked node's cells couple to it, they couple to the nodes that it follows. The nodes of each clique are coupled too. */
export function linkedGraph(graph: Graph, links: readonly Link[], size: number, cliques: number[][]): Graph {
  if (links.length + cliques.length === 0) return graph;
  const { rowStart, columns } = graph;
  const nodeOf = (unknown: number): number => Math.floor(unknown / size);
  const rowOf = (node: number): Int32Array => columns.subarray(rowStart[node], rowStart[node + 1]);
  const [followed, rows] = [0, 1].map(() => new Map<number, Set<number>>());
  const add = (
    sets: Map<number, Set<number>>,
    node: number,
    start: Iterable<number>,
    other: number,
  ): unknown => (sets.get(node) ?? sets.set(node, new Set(start)).get(node)!).add(other);
  for (const { unknown, terms } of links)
    for (const [term] of terms) add(followed, nodeOf(unknown), [nodeOf(unknown)], nodeOf(term));
  for (const [node, own] of followed) {
    for (const other of new Set([...rowOf(node)].flatMap((next) => [...(followed.get(next) ?? [next])]))) {
      for (const each of own) add(rows, each, rowOf(each), other);
      for (const each of own) add(rows, other, rowOf(other), each);
    }
  }
  for (const clique of cliques)
    for (const node of clique) for (const other of clique) add(rows, node, rowOf(node), other);
  const start = rowStart.map((_, end) => end && (rows.get(end - 1)?.size ?? rowOf(end - 1).length));
  const wider = new Int32Array(accumulate(start));
  for (let node = 0; node + 1 < start.length; node++)
    wider.set(rows.has(node) ? Int32Array.from(rows.get(node)!).sort() : rowOf(node), start[node]);
  return { rowStart: start, columns: wider };
}

export class Constraints {
  /** Bit c of mask[node] is set where component c is prescribed or linked. */
  readonly mask: Uint8Array;
  private readonly unknowns: Int32Array;
  /** K ← K T and then K ← Tᵀ K, as the steps values[to] += weight · values[from]. */
  private readonly folds: { to: number[]; from: number[]; weight: number[] } = {
    to: [],
    from: [],
    weight: [],
  };
  private readonly product?: Vector;

  constructor(
    private readonly pattern: Pattern,
    private readonly size: number,
    prescribed: Int32Array,
    private readonly links: readonly Link[] = [],
  ) {
    const { heap } = pattern.workspace;
    this.mask = heap.u8(pattern.rows);
    this.unknowns =
      links.length > 0 ? Int32Array.from([...prescribed, ...links.map((link) => link.unknown)]) : prescribed;
    for (const unknown of this.unknowns) this.mask[Math.floor(unknown / size)] |= 1 << (unknown % size);
    if (links.length === 0) return;
    this.product = heap.f64(size * pattern.rows);
    for (const byRows of [false, true]) for (const link of links) this.planFolds(link, byRows);
  }

  /** Turns q into T q. */
  expand(x: Vector): void {
    for (const { unknown, terms } of this.links)
      x[unknown] = terms.reduce((sum, [term, weight]) => sum + weight * x[term], 0);
  }

  /** Turns q into u = T q + g. */
  complete(x: Vector, g: Vector): void {
    this.clear(x);
    this.expand(x);
    for (const unknown of this.unknowns) x[unknown] += g[unknown];
  }

  /** Turns forces f into Tᵀ f. */
  gather(forces: Vector): void {
    for (const { unknown, terms } of this.links)
      for (const [term, weight] of terms) forces[term] += weight * forces[unknown];
    this.clear(forces);
  }

  /** Turns u into q. */
  clear(x: Vector): void {
    for (const unknown of this.unknowns) x[unknown] = 0;
  }

  /** K ← Tᵀ K T, and b ← Tᵀ (b − K g). */
  reduce(matrix: BlockMatrix, b: Vector, g?: Vector): void {
    if (!this.product) return matrix.hold(this.mask, b, g);
    if (g) {
      matrix.multiply(g, this.product);
      matrix.vectors.combine(-1, this.product, 1, b);
    }
    this.gather(b);
    const { to, from, weight } = this.folds;
    for (let step = 0; step < to.length; step++)
      matrix.values[to[step]] += weight[step] * matrix.values[from[step]];
    matrix.hold(this.mask, b);
  }

  private planFolds({ unknown, terms }: Link, byRows: boolean): void {
    const { size, folds } = this;
    const { rowStart, columns } = this.pattern;
    /** Where an entry is among the values, or −1 for one that no cell fills. */
    const placeOf = (own: number, other: number): number => {
      const [i, j] = byRows ? [own, other] : [other, own];
      const [row, column] = [Math.floor(i / size), Math.floor(j / size)];
      const entry = bisectLeft(columns, column, rowStart[row], rowStart[row + 1] - 1);
      return columns[entry] === column ? (entry * size + (i % size)) * size + (j % size) : -1;
    };
    const node = Math.floor(unknown / size);
    for (const next of columns.subarray(rowStart[node], rowStart[node + 1])) {
      for (let other = size * next; other < size * (next + 1); other++) {
        for (const [term, weight] of terms) {
          const to = placeOf(term, other);
          if (to < 0) continue;
          folds.to.push(to);
          folds.from.push(placeOf(unknown, other));
          folds.weight.push(weight);
        }
      }
    }
  }
}
