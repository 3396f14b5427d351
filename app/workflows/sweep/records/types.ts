// What a sweep is asked, what it stores and what it reports. The window uses these too, so they import nothing of Node.
import type { Summary } from '../../../base/api.ts';

/** The runs are every combination of the table's rows, the lists and the samples. */
export interface SweepDefinition {
  /** Each as `--vary` takes it: PATH=A,B,C or PATH=FROM:TO:COUNT, or PATH=FROM:TO to be sampled. */
  vary?: string[];
  /** A CSV file with a row for each run: its path, or its name and text. */
  table?: string | { path: string; text: string };
  /** The size of the Latin hypercube. */
  samples?: number;
  seed?: number;
  /** Changes to all the runs: dotted paths and their values. */
  settings?: [path: string, value: unknown][];
}

export interface Resources {
  /** The most runs at once. */
  jobs?: number;
  /** For each run. */
  threads?: number;
  /** Seconds for each run. */
  timeLimit?: number;
  partition?: string;
  /** For each run, as sbatch's --mem takes it. */
  memory?: string;
  /** More arguments for sbatch. */
  sbatch?: string[];
}

export interface SweepOptions extends SweepDefinition, Resources {
  /** By default NAME-sweep, in the working folder. */
  out?: string;
  engine?: 'local' | 'slurm';
  /** False returns once Slurm has the runs. */
  wait?: boolean;
  resume?: boolean;
  overwrite?: boolean;
  trust?: boolean;
  /** A run with a warning that casts doubt on its answer fails. The sweep remembers this. */
  strict?: boolean;
  signal?: AbortSignal;
  onWarning?: (warning: string) => void;
  onEvent?: (event: SweepEvent) => void;
}

export interface RunDesign {
  /** By dotted path. A path is absent where a table leaves the case's default. */
  values: Record<string, unknown>;
  /** From a table's columns of names and notes. */
  label?: string;
}

export interface PlannedRun extends RunDesign {
  /** Of its result folder, inside the sweep's. */
  name: string;
  /** Estimated bytes. */
  memory: number;
}

/** The content of sweep.json. */
export interface SweepPlan {
  /** Of this format. */
  version: 1;
  /** The release that planned it. */
  crackfield: string;
  title: string;
  /** The case as it was written, and what was set for all the runs. */
  case: { text: string; settings: [path: string, value: unknown][] };
  /** The SHA-256 of each mesh file that was read, by its path from the case. */
  meshFiles: Record<string, string>;
  /** The varied paths. */
  paths: string[];
  runs: PlannedRun[];
  strict?: boolean;
  /** What the checks found. */
  warnings: string[];
}

/** A run that is under way reads as `interrupted`, which stays true if it is killed. */
export type RunStatus = Summary['status'] | 'timed-out' | 'pending';

/** By the columns of sweep.csv. The energies and the damage are those of the last step. */
export interface Headline {
  peak_force: number;
  peak_displacement?: number;
  peak_t?: number;
  elastic_energy: number;
  fracture_energy: number;
  /** The smeared ∫γ. */
  crack_size: number;
  /** Of the path. Absent in 3D, and from the runs of earlier releases. */
  crack_length?: number;
  max_damage: number;
  /** If the part broke under its loads. */
  failure_load?: number;
  /** 1 if the load was largest at the last step, so that `peak_force` is only a lower bound. */
  still_rising?: number;
  /** Of a stress analysis, over all its steps. */
  max_von_mises_stress?: number;
  max_principal_stress?: number;
}

export interface SweepRun extends PlannedRun {
  status: RunStatus;
  /** Whether running it again would change nothing: it completed, or it failed numerically. */
  settled: boolean;
  /** Finished steps. */
  steps: number;
  /** How many its summary.json lists. */
  warnings: number;
  /** Only of a completed run. */
  results?: Headline;
  /** The column of its history that `peak_force` is from, which may be a moment's. */
  peakColumn?: string;
  error?: string;
}

export interface Sweep extends SweepPlan {
  folder: string;
  runs: SweepRun[];
}

export type SweepEvent =
  | { type: 'checking'; done: number; total: number }
  | { type: 'begin'; sweep: Sweep }
  /** It comes again whenever Slurm takes more of the runs that its queue had no room for. */
  | { type: 'submitted'; jobIds: string[]; cluster?: string; runs: number; unsubmitted: number }
  | { type: 'start'; name: string }
  /** A few times a second at most, and only from the local engine. */
  | { type: 'step'; name: string; step: number; steps: number }
  | { type: 'end'; run: SweepRun };
