const ABSENT = -1;

/** A binary heap of nodes, greatest gain first, in which a node's gain can change. */
export class GainQueue {
  size = 0;
  private readonly nodes: Int32Array;
  private readonly gains: Int32Array;
  private readonly placeOf: Int32Array;

  constructor(capacity: number) {
    this.nodes = new Int32Array(capacity);
    this.gains = new Int32Array(capacity);
    this.placeOf = new Int32Array(capacity).fill(ABSENT);
  }

  get top(): number {
    return this.nodes[0];
  }

  get topGain(): number {
    return this.gains[0];
  }

  /** Adds a node, or changes its gain. */
  set(node: number, gain: number): void {
    this.settle(this.placeOf[node] === ABSENT ? this.size++ : this.placeOf[node], node, gain);
  }

  /** Adds to the gain of a node that is in the queue. */
  raise(node: number, amount: number): void {
    this.set(node, this.gains[this.placeOf[node]] + amount);
  }

  remove(node: number): void {
    const place = this.placeOf[node];
    if (place === ABSENT) return;
    this.placeOf[node] = ABSENT;
    if (place < --this.size) this.settle(place, this.nodes[this.size], this.gains[this.size]);
  }

  clear(): void {
    while (this.size > 0) this.placeOf[this.nodes[--this.size]] = ABSENT;
  }

  /** Moves a hole up or down to where the node belongs, and puts it there. */
  private settle(hole: number, node: number, gain: number): void {
    const { nodes, gains, placeOf, size } = this;
    for (;;) {
      let next = (hole - 1) >> 1;
      if (hole === 0 || gains[next] > gain) {
        next = 2 * hole + 1;
        if (next + 1 < size && gains[next + 1] > gains[next]) next++;
        if (next >= size || gains[next] <= gain) break;
      }
      nodes[hole] = nodes[next];
      gains[hole] = gains[next];
      placeOf[nodes[hole]] = hole;
      hole = next;
    }
    nodes[hole] = node;
    gains[hole] = gain;
    placeOf[node] = hole;
  }
}
