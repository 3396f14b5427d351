// The four-stage partitioner of Lingen et al. 2012, section 3.1: regions, merging, splitting and overlap.
import { allNodes, nodeLists, type Parts } from '../partition/parts.ts';
import { splitLists } from '../partition/split.ts';
import type { Graph } from '../sparse/pattern.ts';
import type { Regions } from './materials.ts';
import { mergeRegions } from './merging.ts';
import type { DecompositionOptions } from './options.ts';
import { defaultDomains } from './tuning.ts';

/** A second layer of overlap, or a later one, must leave a subdomain within this many times its size. */
const MOST_GROWTH = 4;

/** Deals out the subdomains one by one, each to the list whose pieces would be largest (Algorithm 7). */
function piecesOf(lists: Int32Array[], domains: number): number[] {
  const pieces = lists.map(() => 1);
  for (let left = domains - lists.length; left > 0; left--) {
    const sizes = lists.map((list, index) => list.length / pieces[index]);
    pieces[sizes.indexOf(Math.max(...sizes))]++;
  }
  return pieces;
}

/** The subdomains before they overlap. They depend on the materials alone, and not on the threads. */
export function partitionNodes(
  graph: Graph,
  regions: Regions,
  { domains: wanted, partition = 'material' }: DecompositionOptions,
): Parts {
  const nodes = regions.partOf.length;
  const domains = Math.min(wanted ?? defaultDomains(nodes), nodes);
  if (partition === 'graph') return splitLists(graph, [allNodes(nodes)], [domains], allNodes(nodes));
  const lists = nodeLists(mergeRegions(graph, regions, domains));
  return splitLists(graph, lists, piecesOf(lists, domains), regions.partOf);
}

/** The nodes of each subdomain with so many layers of their neighbours, in rising order (Algorithm 8). */
export function overlapping({ rowStart, columns }: Graph, subdomains: Parts, layers: number): Int32Array[] {
  const lastIn = new Int32Array(subdomains.partOf.length).fill(-1);
  return nodeLists(subdomains).map((own, subdomain) => {
    const nodes = [...own];
    for (const node of own) lastIn[node] = subdomain;
    for (let layer = 0, head = 0; layer < layers; layer++) {
      const end = nodes.length;
      for (; head < end; head++) {
        for (let entry = rowStart[nodes[head]]; entry < rowStart[nodes[head] + 1]; entry++) {
          if (lastIn[columns[entry]] === subdomain) continue;
          lastIn[columns[entry]] = subdomain;
          nodes.push(columns[entry]);
        }
      }
      if (layer > 0 && nodes.length > MOST_GROWTH * own.length)
        return Int32Array.from(nodes.slice(0, end)).sort();
    }
    return Int32Array.from(nodes).sort();
  });
}
