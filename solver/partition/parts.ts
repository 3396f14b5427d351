import { accumulate, type Graph } from '../sparse/pattern.ts';

/** A graph's nodes, each in one of `count` parts. */
export interface Parts {
  readonly count: number;
  readonly partOf: Int32Array;
}

/** The nodes of part k are nodes[start[k]] up to nodes[start[k + 1]], in rising order. */
export interface Members {
  readonly start: Int32Array;
  readonly nodes: Int32Array;
}

/** 0, 1, 2, … */
export function allNodes(count: number): Int32Array {
  const nodes = new Int32Array(count);
  for (let node = 0; node < count; node++) nodes[node] = node;
  return nodes;
}

export function membersOf({ count, partOf }: Parts): Members {
  const start = new Int32Array(count + 1);
  for (let node = 0; node < partOf.length; node++) start[partOf[node] + 1]++;
  accumulate(start);
  const next = start.slice();
  const nodes = new Int32Array(partOf.length);
  for (let node = 0; node < partOf.length; node++) nodes[next[partOf[node]]++] = node;
  return { start, nodes };
}

/** The nodes of each part, in rising order. */
export function nodeLists(parts: Parts): Int32Array[] {
  const { start, nodes } = membersOf(parts);
  return Array.from({ length: parts.count }, (_, part) => nodes.subarray(start[part], start[part + 1]));
}

/** Makes a part of the nodes with each label, numbered in the order of their first nodes. */
export function partsByLabel(nodes: number, labelOf: (node: number) => number): Parts {
  const numbers = new Int32Array(nodes).fill(-1);
  const partOf = new Int32Array(nodes);
  let count = 0;
  for (let node = 0; node < nodes; node++) {
    const label = labelOf(node);
    if (numbers[label] < 0) numbers[label] = count++;
    partOf[node] = numbers[label];
  }
  return { count, partOf };
}

/** The pieces that hang together by the edges that `joins` accepts. */
export function connectedParts(
  { rowStart, columns }: Graph,
  joins: (node: number, other: number, entry: number) => boolean,
): Parts {
  const partOf = new Int32Array(rowStart.length - 1).fill(-1);
  const queue = new Int32Array(partOf.length);
  let count = 0;
  for (let seed = 0, head = 0, tail = 0; seed < partOf.length; seed++) {
    if (partOf[seed] >= 0) continue;
    partOf[(queue[tail++] = seed)] = count;
    for (; head < tail; head++) {
      const node = queue[head];
      for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
        const other = columns[entry];
        if (partOf[other] < 0 && joins(node, other, entry)) partOf[(queue[tail++] = other)] = count;
      }
    }
    count++;
  }
  return { count, partOf };
}
