import { ROOT } from './elimination-tree.ts';

export interface Schedule {
  /** For each share, whole subtrees of tasks, children first. No share needs another. */
  readonly branches: number[][];
  /** The tasks above all those, children first. */
  readonly trunk: number[];
}

/** The trunk stops growing once the busiest share has no more than this over the mean. */
const IMBALANCE = 1.08;

/**
 * Deals the tasks that have work among the shares (Geist and Ng): the heaviest subtree gives up its root
 * to the trunk until the subtrees, each given to the least loaded share, come out even. A task that has
 * work must have a parent that has too.
 */
export function schedule(parent: Int32Array, work: Float64Array, shares: number): Schedule {
  const workUnder = work.slice();
  const children = new Map<number, number[]>();
  const busy: number[] = [];
  for (let task = 0; task < parent.length; task++) {
    if (work[task] === 0) continue;
    busy.push(task);
    if (parent[task] !== ROOT) workUnder[parent[task]] += workUnder[task];
    if (!children.get(parent[task])?.push(task)) children.set(parent[task], [task]);
  }

  const shareOf = new Int32Array(parent.length).fill(-1);
  const inTrunk = new Uint8Array(parent.length);
  for (let roots = children.get(ROOT) ?? []; roots.length > 0;) {
    const loads = Array<number>(shares).fill(0);
    for (const root of roots.sort((a, b) => workUnder[b] - workUnder[a])) {
      shareOf[root] = loads.indexOf(Math.min(...loads));
      loads[shareOf[root]] += workUnder[root];
    }
    const split = children.get(roots[0]);
    if (!split || Math.max(...loads) <= (IMBALANCE * loads.reduce((sum, load) => sum + load)) / shares) break;
    inTrunk[roots[0]] = 1;
    roots = roots.slice(1).concat(split);
  }

  for (const task of busy.toReversed()) if (shareOf[task] < 0) shareOf[task] = shareOf[parent[task]];
  const branches = Array.from({ length: shares }, (): number[] => []);
  const trunk: number[] = [];
  for (const task of busy) (inTrunk[task] ? trunk : branches[shareOf[task]]).push(task);
  return { branches: branches.filter((branch) => branch.length > 0), trunk };
}

/** A schedule as stages that follow each other, each a list of tasks for each share. The trunk goes level by level. */
export function inStages(parent: Int32Array, { branches, trunk }: Schedule, shares: number): number[][][] {
  const levelOf = new Int32Array(parent.length);
  const levels: number[][] = [];
  for (const task of trunk) {
    (levels[levelOf[task]] ??= []).push(task);
    if (parent[task] !== ROOT) levelOf[parent[task]] = Math.max(levelOf[parent[task]], levelOf[task] + 1);
  }
  const deal = (level: number[]): number[][] =>
    level.slice(0, shares).map((_, share) => level.filter((_, index) => index % shares === share));
  return [branches, ...levels.map(deal)];
}
