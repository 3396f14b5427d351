import type { StoredRun } from '../../results/stored-run.ts';
import type { CheckName } from './tolerances.ts';

/** The run, and then the reference. */
export type Pair<Side = StoredRun> = readonly [run: Side, reference: Side];

export interface Measure {
  /** A value that stands for each side. */
  run?: number;
  reference?: number;
  /** Infinity if one side lacks what the other has. */
  difference: number;
  /** Where the difference is largest, or what is amiss. */
  detail?: string;
}

export interface Check extends Partial<Measure> {
  name: CheckName | 'completion';
  status: 'passed' | 'failed' | 'skipped';
  tolerance?: number;
}

/** What `--json` prints. */
export interface Comparison {
  /** Of this format. */
  version: 1;
  passed: boolean;
  run: string;
  reference: string;
  /** `close` if both have the same mesh and the same steps. */
  defaults: 'close' | 'wide';
  checks: Check[];
  /** What the two cases differ in. */
  changes: { path: string; run?: string; reference?: string }[];
}
