// Strings the slices of one crack into chains: the longest, and its branches.
import type { Slice } from './band.ts';

/** A side chain of fewer slices is a bump of the band. */
const SHORTEST_BRANCH = 3;

/** Each slice hangs from its largest neighbour of the level before. The children with the longest chains come first. */
function childrenOf(slices: Slice[]): Map<Slice, { children: Slice[]; height: number }> {
  const tree = new Map(slices.map((slice) => [slice, { children: [] as Slice[], height: 1 }]));
  for (let index = slices.length - 1; index > 0; index--) {
    const slice = slices[index];
    let parent: Slice | undefined;
    for (const other of slice.neighbours)
      if (other.level < slice.level && other.nodes.length > (parent?.nodes.length ?? 0)) parent = other;
    const [above, { height }] = [tree.get(parent!)!, tree.get(slice)!];
    if (height < above.height) above.children.push(slice);
    else above.children.unshift(slice);
    above.height = Math.max(above.height, height + 1);
  }
  return tree;
}

/** The main chain, and then the branches, each from the slice at which it forks. */
export function chainsOf(slices: Slice[]): Slice[][] {
  const tree = childrenOf(slices);
  const chains = [[slices[0]]];
  for (const chain of chains) {
    for (let slice: Slice | undefined = chain.pop(); slice; slice = tree.get(slice)!.children[0]) {
      chain.push(slice);
      for (const child of tree.get(slice)!.children.slice(1))
        if (tree.get(child)!.height >= SHORTEST_BRANCH) chains.push([slice, child]);
    }
  }
  // The slicing may have begun at the side of the crack, so that its first fork is none.
  const fork = chains[0].slice(0, SHORTEST_BRANCH).indexOf(chains[1]?.[0]);
  if (fork >= 0) chains[0].splice(0, fork + 1, ...chains.splice(1, 1)[0].reverse());
  return chains;
}

/** Where the crack closes a loop, two chains end side by side. This joins them, and returns all the junctions. */
export function closeLoops(chains: Slice[][]): Set<Slice> {
  const traced = new Set(chains.flat());
  const joints = new Set<Slice>();
  const atBothEnds = (change: (chain: Slice[], tail: Slice[]) => void): void => {
    for (const chain of [...chains, ...chains]) change(chain.reverse(), chain.slice(-SHORTEST_BRANCH));
  };
  const forks = new Set(chains.slice(1).map(([first]) => first));
  atBothEnds((chain, tail) => {
    const last = chain.at(-1)!;
    if (forks.has(last) || tail.some((slice) => joints.has(slice))) return;
    const met = last.neighbours.find((other) => traced.has(other) && !tail.includes(other));
    if (met) joints.add(chain[chain.push(met) - 1]);
  });
  atBothEnds((chain, tail) => {
    if (!forks.has(chain.at(-1)!) && tail.some((slice) => joints.has(slice)))
      while (!joints.has(chain.at(-1)!)) chain.pop();
  });
  return new Set([...forks, ...joints]);
}
