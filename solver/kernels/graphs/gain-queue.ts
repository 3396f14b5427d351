import { filled, Ints, ints, record } from './stack';

const ABSENT = -1;

/** A binary heap of nodes, greatest gain first, in which a node's gain can change. */
@unmanaged
export class GainQueue {
  size: i32;
  private nodes: Ints;
  private gains: Ints;
  private placeOf: Ints;

  static create(capacity: i32): GainQueue {
    const queue = record<GainQueue>();
    queue.size = 0;
    queue.nodes = ints(capacity);
    queue.gains = ints(capacity);
    queue.placeOf = filled(capacity, ABSENT);
    return queue;
  }

  get top(): i32 {
    return this.nodes[0];
  }

  get topGain(): i32 {
    return this.gains[0];
  }

  /** Adds a node, or changes its gain. */
  set(node: i32, gain: i32): void {
    this.settle(this.placeOf[node] == ABSENT ? this.size++ : this.placeOf[node], node, gain);
  }

  /** Adds to the gain of a node that is in the queue. */
  raise(node: i32, amount: i32): void {
    this.settle(this.placeOf[node], node, this.gains[this.placeOf[node]] + amount);
  }

  pop(): i32 {
    const top = this.top;
    this.placeOf[top] = ABSENT;
    if (--this.size > 0) this.settle(0, this.nodes[this.size], this.gains[this.size]);
    return top;
  }

  clear(): void {
    while (this.size > 0) this.placeOf[this.nodes[--this.size]] = ABSENT;
  }

  /** Moves a hole up or down to where the node belongs, and puts it there. */
  private settle(hole: i32, node: i32, gain: i32): void {
    const gains = this.gains;
    const size = this.size;
    while (true) {
      let next = (hole - 1) >> 1;
      if (hole == 0 || gains[next] > gain) {
        next = 2 * hole + 1;
        if (next + 1 < size && gains[next + 1] > gains[next]) next++;
        if (next >= size || gains[next] <= gain) break;
      }
      this.put(hole, this.nodes[next], gains[next]);
      hole = next;
    }
    this.put(hole, node, gain);
  }

  private put(place: i32, node: i32, gain: i32): void {
    this.nodes[place] = node;
    this.gains[place] = gain;
    this.placeOf[node] = place;
  }
}
