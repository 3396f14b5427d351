// What the server knows and every page mirrors. A page that reloads gets all of it again.
import type { FieldName } from '../../../fem/model/model.ts';
import type { CellList, Mesh } from '../../../meshes/mesh.ts';
import type { CheckReport, Implications, Summary } from '../../base/api.ts';
import type { Fault } from '../../case/case-document.ts';
import type { Case } from '../../case/schema.ts';
import type { Row } from '../../results/force-columns.ts';
import type { SweepRun } from '../../workflows/sweep/records/types.ts';

/** A step, by the columns of history.csv and solver.csv. */
export type { Row };

export interface Home {
  release: string;
  /** Whether the desktop's own file dialogs are to be had. */
  native: boolean;
  theme: 'system' | 'light' | 'dark';
  examples: { name: string; title: string; kind: '2D' | '3D'; picture?: string }[];
  recent: { name: string; path: string; opened: number }[];
  /** The name of a case whose changes were never saved. */
  draft?: string;
}

export interface OpenCase {
  /** New for each case that is opened. */
  id: number;
  name: string;
  /** Where it is, or where it would be saved. */
  path: string;
  /** False for an example, a new case, or the copy in a result folder. */
  hasFile: boolean;
  text: string;
  /** As it was opened or last saved. */
  savedText: string;
  warnings: string[];
}

export interface NamedGroup {
  name: string;
  nodes: Int32Array;
  cells: Int32Array;
  facets: CellList;
}

/** The last version of the case that had a mesh. */
export interface Drawing {
  values: Case;
  parameters: [name: string, value: number][];
  /** How far a group's comparisons let a node be off. */
  slack: number;
  /** Absent if the spans of time are at fault. */
  steps?: number;
  cellSizes: { smallest: number; largest: number };
}

interface Verdict {
  /** The text that was judged. */
  text: string;
  faults: Fault[];
  warnings: string[];
}

/** Work on one version of the case. It is under way until it has an outcome. */
export interface Task<Value> {
  text: string;
  value?: Value;
  outcome?: 'done' | 'failed';
  faults?: Fault[];
}

export interface Structure {
  system: FieldName;
  method: string;
  /** Such as "block-red-black ordering". */
  arrangement: string;
  /** What one colour stands for, such as "subdomain". */
  part: string;
  parts: number;
  partOf: Int32Array;
  unknowns: number;
  entries: number;
  /** A square picture of the reordered matrix: 0 where it is empty, or else 1 + the part of a row there. */
  pattern: Int32Array;
}

export interface Timings {
  system: FieldName;
  steps: number;
  /** A method has neither seconds nor a refusal until it has been tried. */
  methods: { method: string; seconds?: number; iterations?: number; refusal?: string }[];
}

export interface SweepProgress {
  /** The runs that have been checked, until all have. */
  checked?: { done: number; total: number };
  folder: string;
  paths: string[];
  warnings: string[];
  /** One that is under way has the part of its steps that it has done. */
  runs: (SweepRun & { progress?: number })[];
}

export interface Run {
  phase: 'starting' | 'running' | 'pausing' | 'paused' | 'stopping';
  /** Planned, once that is known. */
  steps?: number;
  /** In milliseconds since 1970. */
  started: number;
}

export interface Results {
  /** New each time that the folder is read afresh. */
  id: number;
  folder: string;
  name: string;
  summary: Summary;
  /** Finished steps, which the summary lags behind during a run. */
  steps: number;
  resumable: boolean;
  /** As estimated at the start of a run that the app made. */
  onset?: Implications['onset'];
  /** Another process is writing the folder. */
  runsElsewhere: boolean;
}

export interface PastRun extends Pick<
  Summary,
  'status' | 'steps' | 'peakForce' | 'peakAt' | 'peakStress' | 'units'
> {
  folder: string;
  name: string;
}

export interface AppState {
  home: Home | null;
  openCase: OpenCase | null;
  verdict: Verdict | null;
  drawing: Drawing | null;
  mesh: Mesh | null;
  groups: NamedGroup[];
  check: Task<CheckReport> | null;
  structure: Task<Structure> | null;
  timings: Task<Timings> | null;
  sweep: Task<SweepProgress> | null;
  run: Run | null;
  /** Why the last run did not finish. */
  runFaults: Fault[];
  results: Results | null;
  pastRuns: PastRun[];
}

/** The state with no case open. */
export const NO_CASE: Omit<AppState, 'home'> = {
  openCase: null,
  verdict: null,
  drawing: null,
  mesh: null,
  groups: [],
  check: null,
  structure: null,
  timings: null,
  sweep: null,
  run: null,
  runFaults: [],
  results: null,
  pastRuns: [],
};
