import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Step } from '../../../fem/stepping/simulation.ts';
import type { SimulationState } from '../../../fem/stepping/step.ts';
import type { Group } from '../../../meshes/mesh.ts';
import type { Summary } from '../../base/api.ts';
import { InputError, withFiles } from '../../base/errors.ts';
import { FILES } from '../../formats/folder-layout.ts';
import type { Table } from '../../results/step-table.ts';
import { pack, unpack } from './container.ts';
import type { MeshFingerprint } from './mesh-fingerprint.ts';

const VERSION = 1;

export type Tallies = Pick<
  Summary,
  'iterations' | 'solverSeconds' | 'seconds' | 'warnings' | 'emptyJ' | 'peakStress'
>;

/** A run after one of its steps. */
export interface Progress {
  readonly state: SimulationState;
  readonly last: Step;
  readonly history: Table;
  readonly solver: Table;
  /** The steps whose fields were written. */
  readonly fieldSteps: readonly number[];
  readonly tallies: Tallies;
  /** The warnings that cast doubt on the answer. The first release stored none. */
  readonly doubts?: readonly string[];
  /** What each check must remember. */
  readonly memos?: readonly unknown[];
}

export interface Checkpoint {
  /** As YAML, so that a later release compares it under its own defaults. */
  readonly caseText: string;
  /** Of the mesh file, if the case has one. */
  readonly mesh?: MeshFingerprint;
  /** Absent until a step has finished. */
  readonly progress?: Progress;
}

/** JSON has no maps. */
function withGroups(checkpoint: Checkpoint, convert: (groups: Iterable<[string, Group]>) => unknown): object {
  const { progress } = checkpoint;
  if (!progress) return checkpoint;
  const { mesh } = progress.state;
  const state = { ...progress.state, mesh: { ...mesh, groups: convert(mesh.groups) } };
  return { ...checkpoint, progress: { ...progress, state } };
}

export function encodeCheckpoint(checkpoint: Checkpoint): Uint8Array[] {
  return pack({
    format: 'crackfield checkpoint',
    version: VERSION,
    ...withGroups(checkpoint, (groups) => [...groups]),
  });
}

export function readCheckpoint(folder: string): Checkpoint | undefined {
  const path = join(folder, FILES.checkpoint);
  if (!existsSync(path)) return undefined;
  const bytes = withFiles(`read ${path}`, () => readFileSync(path));
  const version = Number(/"version":(\d+)/.exec(bytes.toString('latin1', 0, 100))?.[1]);
  if (version > VERSION) {
    throw new InputError(
      `${path}: this release reads checkpoints of version ${VERSION}, not ${version}. Update crackfield.`,
    );
  }
  const stored = unpack(bytes) as Checkpoint | undefined;
  if (stored) return withGroups(stored, (groups) => new Map(groups)) as Checkpoint;
  throw new InputError(
    `${path}: the checkpoint is damaged or cut short. Copy it again if it is a copy; otherwise start afresh with --overwrite in place of --resume.`,
  );
}
