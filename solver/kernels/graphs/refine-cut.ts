// Fiduccia and Mattheyses' refinement: moves border nodes across, best first and even at a loss, then goes
// back to the best cut that it passed.
import { GainQueue } from './gain-queue';
import { filled, Ints, ints, mark, record, release } from './stack';
import { WeightedGraph } from './weighted-graph';

const MAX_PASSES = 4;

/** The nodes on one side of the cut. */
@unmanaged
class Side {
  /** Its nodes' weights count so many times, which makes the two sides equal at the aim. */
  scale: f64;
  weight: f64;
  border: GainQueue;

  static create(aim: f64, capacity: i32): Side {
    const side = record<Side>();
    side.scale = 0.5 / aim;
    side.weight = 0;
    side.border = GainQueue.create(capacity);
    return side;
  }
}

@unmanaged
class Cut {
  /** Of the edges that are cut. */
  weight: i32;
  private graph: WeightedGraph;
  private sideOf: Ints;
  private first: Side;
  private second: Side;
  private limit: f64;
  /** The weight of each node's edges: those that are cut, and all. */
  private across: Ints;
  private degree: Ints;
  private movedInPass: Ints;

  static create(graph: WeightedGraph, sideOf: Ints, most: f64, aim: f64): Cut {
    const cut = record<Cut>();
    cut.weight = 0;
    cut.graph = graph;
    cut.sideOf = sideOf;
    cut.first = Side.create(aim, graph.nodes);
    cut.second = Side.create(1 - aim, graph.nodes);
    cut.limit = most * graph.totalWeight;
    cut.across = filled(graph.nodes, 0);
    cut.degree = filled(graph.nodes, 0);
    cut.movedInPass = filled(graph.nodes, 0);
    for (let node = 0; node < graph.nodes; node++) {
      cut.weigh(node, 1);
      for (let entry = graph.rowStart[node], end = graph.rowStart[node + 1]; entry < end; entry++) {
        cut.degree[node] += graph.edgeWeights[entry];
        if (sideOf[graph.columns[entry]] != sideOf[node]) cut.across[node] += graph.edgeWeights[entry];
      }
      if (sideOf[node] == 0) cut.weight += cut.across[node];
    }
    return cut;
  }

  /** One pass, which moves no node twice. Returns whether it gained. */
  improve(pass: i32): boolean {
    for (let node = 0; node < this.graph.nodes; node++) if (this.across[node] > 0) this.enqueue(node);
    // It gives up after so many moves in a row that found nothing better.
    const patience = min(max(15, this.graph.nodes >> 5), 200);
    const sinceBest = ints(patience);
    const before = this.cost();
    let best = before;
    let fruitless = 0;
    for (let from = this.sideToLeave(); from && fruitless < patience; from = this.sideToLeave()) {
      const node = from.border.pop();
      this.movedInPass[node] = pass;
      this.move(node, pass);
      sinceBest[fruitless++] = node;
      if (this.cost() >= best) continue;
      best = this.cost();
      fruitless = 0;
    }
    for (let index = 0; index < fruitless; index++) this.move(sinceBest[index], 0);
    this.first.border.clear();
    this.second.border.clear();
    return best < before - 0.5;
  }

  /** Balance comes first, then the cut, then evenness. */
  private cost(): f64 {
    const heavier = max(this.first.weight, this.second.weight);
    return max(heavier - this.limit, 0) * 1e9 + this.weight + heavier / (2 * this.limit);
  }

  /** The side whose best node has the greater gain, among those that the other side has room for. */
  private sideToLeave(): Side | null {
    const heavy = this.first.weight >= this.second.weight ? this.first : this.second;
    const light = heavy == this.first ? this.second : this.first;
    const lightMay =
      light.border.size > 0 &&
      heavy.weight + heavy.scale * this.graph.nodeWeights[light.border.top] <= this.limit;
    if (heavy.border.size == 0) return lightMay ? light : null;
    return lightMay && light.border.topGain > heavy.border.topGain ? light : heavy;
  }

  private move(node: i32, pass: i32): void {
    const graph = this.graph;
    const from = this.sideOf[node];
    this.weight -= this.gainOf(node);
    this.across[node] = this.degree[node] - this.across[node];
    this.weigh(node, -1);
    this.sideOf[node] = 1 - from;
    this.weigh(node, 1);
    for (let entry = graph.rowStart[node], end = graph.rowStart[node + 1]; entry < end; entry++) {
      const other = graph.columns[entry];
      this.across[other] += this.sideOf[other] == from ? graph.edgeWeights[entry] : -graph.edgeWeights[entry];
      if (this.movedInPass[other] < pass) this.enqueue(other);
    }
  }

  private sideWith(node: i32): Side {
    return this.sideOf[node] == 0 ? this.first : this.second;
  }

  private weigh(node: i32, sign: f64): void {
    const side = this.sideWith(node);
    side.weight += sign * side.scale * this.graph.nodeWeights[node];
  }

  private gainOf(node: i32): i32 {
    return 2 * this.across[node] - this.degree[node];
  }

  private enqueue(node: i32): void {
    this.sideWith(node).border.set(node, this.gainOf(node));
  }
}

/** `most` and `aim` are as in `bisect`. Returns the weight of the cut. */
export function refineCut(graph: WeightedGraph, sideOf: Ints, most: f64, aim: f64): i32 {
  const marked = mark();
  const cut = Cut.create(graph, sideOf, most, aim);
  for (let pass = 1; pass <= MAX_PASSES; pass++) if (!cut.improve(pass)) break;
  const weight = cut.weight;
  release(marked);
  return weight;
}
