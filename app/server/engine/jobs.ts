// What the server may ask of an engine process.
import type { Kinematics } from '../../../fem/model/model.ts';
import type { FieldName } from '../../../fem/model/model.ts';
import type { Mesh } from '../../../meshes/mesh.ts';
import type { CheckReport, Implications } from '../../base/api.ts';
import type { Fault } from '../../case/case-document.ts';
import type { CaseSource } from '../../case/case-source.ts';
import type { SavedStep } from '../../results/read-collection.ts';
import type { Handler, Job } from '../../run/workers/protocol.ts';
import type { SweepDefinition } from '../../workflows/sweep/records/types.ts';
import type { Drawing, NamedGroup, Row, Structure, SweepProgress, Timings } from '../protocol/app-state.ts';

export interface Subject {
  source: CaseSource;
  trust: boolean;
  threads?: number;
}

/** The mesh and the groups come only when they differ from those of this process's last preview. */
export interface Preview {
  faults: Fault[];
  warnings: string[];
  drawing?: Drawing;
  mesh?: Mesh;
  groups?: NamedGroup[];
}

export interface MeshMeasures {
  dimension: 2 | 3;
  /** The median. */
  cellSize: number;
  /** Of a deck's 2D elements. */
  kinematics?: Kinematics;
}

export interface RunRequest extends Subject {
  folder: string;
  resume: boolean;
  /** Stops after the first step, until it is told to go on. */
  paused: boolean;
  /** For the fields of the latest step, when the case does not save them. */
  scratch: string;
}

export type RunEvent =
  | { type: 'begin'; steps: number }
  | { type: 'onset'; onset: Implications['onset'] }
  | { type: 'warning'; warning: string }
  | { type: 'step'; row: Row; saved?: SavedStep }
  | { type: 'glimpse'; saved: SavedStep }
  | { type: 'paused' };

export interface Jobs {
  preview: Job<Subject, Preview>;
  measureMesh: Job<{ path: string; trust: boolean }, MeshMeasures>;
  check: Job<Subject & { spectrum: boolean }, CheckReport>;
  structure: Job<Subject & { system: FieldName }, Structure>;
  timings: Job<Subject & { system: FieldName }, Timings, Timings>;
  sweep: Job<
    Subject & { options: SweepDefinition & { out?: string; resume?: boolean } },
    SweepProgress,
    SweepProgress
  >;
  report: Job<{ folder: string }, Uint8Array>;
  warmUp: Job<undefined, void>;
  run: Job<RunRequest, void, RunEvent>;
}

export type EngineJob<Name extends keyof Jobs> = Handler<Jobs[Name]>;
