import TinyQueue from 'tinyqueue';
import type { Graph } from '../sparse/pattern.ts';
import { partsByLabel, type Parts } from './parts.ts';

interface Absorption {
  /** Parts merge only within one of these. */
  readonly within: Parts;
  nodeWeight(node: number): number;
  edgeWeight(entry: number): number;
  /** Whether a part of this weight must go, when its `home` in `within` still has so many parts. */
  isSurplus(weight: number, home: number, parts: number): boolean;
}

interface Part {
  readonly index: number;
  readonly home: number;
  weight: number;
  size: number;
  /** The ends of its list of nodes. */
  readonly first: number;
  last: number;
  absorber?: Part;
}

function survivor(part: Part): Part {
  while (part.absorber) part = part.absorber;
  return part;
}

/**
 * Merges surplus parts, lightest first, each into the neighbour that it is tied to most strongly. One
 * without neighbours joins the heaviest part of its home.
 */
export function absorb({ rowStart, columns }: Graph, { count, partOf }: Parts, rule: Absorption): Parts {
  if (count === rule.within.count) return { count, partOf };
  const parts = Array<Part>(count);
  const nextNode = new Int32Array(partOf.length).fill(-1);
  for (let node = 0; node < partOf.length; node++) {
    const index = partOf[node];
    if (parts[index]) nextNode[parts[index].last] = node;
    else
      parts[index] = { index, home: rule.within.partOf[node], weight: 0, size: 0, first: node, last: node };
    parts[index].last = node;
    parts[index].weight += rule.nodeWeight(node);
    parts[index].size++;
  }
  const remaining = new Int32Array(rule.within.count);
  const heaviest = Array<Part>(rule.within.count);
  for (const part of parts) {
    if (remaining[part.home]++ === 0 || part.weight > heaviest[part.home].weight) heaviest[part.home] = part;
  }

  const strongestNeighbour = (part: Part): Part => {
    const ties = new Map<Part, number>();
    let [best, strongest] = [survivor(heaviest[part.home]), -1];
    for (let node = part.first; node >= 0; node = nextNode[node]) {
      for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
        const other = survivor(parts[partOf[columns[entry]]]);
        if (other === part || other.home !== part.home) continue;
        const tie = (ties.get(other) ?? 0) + rule.edgeWeight(entry);
        ties.set(other, tie);
        if (tie > strongest) [best, strongest] = [other, tie];
      }
    }
    return best;
  };

  // A part that has grown since it was queued goes back in, at its new weight.
  const ticket = (part: Part): { part: Part; weight: number; size: number } => ({
    part,
    weight: part.weight,
    size: part.size,
  });
  const queue = new TinyQueue(parts.map(ticket), (a, b) => a.weight - b.weight || a.size - b.size);
  for (let next; (next = queue.pop());) {
    const { part, size } = next;
    if (part.size !== size) queue.push(ticket(part));
    if (part.size !== size || !rule.isSurplus(part.weight, part.home, remaining[part.home])) continue;
    const absorber = strongestNeighbour(part);
    if (absorber === part) continue;
    part.absorber = absorber;
    absorber.weight += part.weight;
    absorber.size += part.size;
    nextNode[absorber.last] = part.first;
    absorber.last = part.last;
    remaining[part.home]--;
  }
  return partsByLabel(partOf.length, (node) => survivor(parts[partOf[node]]).index);
}
