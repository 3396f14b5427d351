import type { ModelSource } from '../../fem/adaptation/adapter.ts';
import { matrixBlocks } from '../../fem/problems/memory-estimate.ts';
import { axesOf, type Model } from '../../fem/model/model.ts';
import { meshCounts, type Mesh } from '../../meshes/mesh.ts';
import { machineCores } from '../../solver/threads/machine.ts';
import { MAX_THREADS } from '../../solver/threads/workspace.ts';
import { buildModel } from './build-model.ts';
import type { LoadedCase } from './load-case.ts';
import { assertFitsMemory } from './memory-limit.ts';

export const allThreads = (): number => Math.min(machineCores(), MAX_THREADS);

/** With fewer entries of the stiffness matrix than this, a thread costs more to start and to wait for than it saves. */
const ENTRIES_PER_THREAD = 50_000;

function defaultThreads({ values }: LoadedCase, mesh: Mesh): number {
  const entries =
    matrixBlocks(meshCounts(mesh), mesh.dimension) * axesOf(values.model.kinematics).length ** 2;
  return Math.max(1, Math.min(allThreads(), Math.floor(entries / ENTRIES_PER_THREAD)));
}

/** A case, for each of the meshes that a run may put it on. */
export function modelSource(loaded: LoadedCase, threads?: number): ModelSource {
  let last: { mesh: Mesh; model: Model } | undefined;
  return {
    modelOn(mesh) {
      if (last?.mesh !== mesh) last = { mesh, model: buildModel(loaded, mesh) };
      return last.model;
    },
    assertFits: (counts) => void assertFitsMemory(loaded, counts),
    threadsFor: (mesh) => threads ?? defaultThreads(loaded, mesh),
  };
}
