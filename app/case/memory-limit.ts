import { totalmem } from 'node:os';
import { byField, FIELDS, solvedFields } from '../../fem/model/fields.ts';
import { materialModels } from '../../fem/model/material-models.ts';
import { estimateMemory, type MemoryEstimate, type Settings } from '../../fem/problems/memory-estimate.ts';
import type { MeshCounts } from '../../meshes/mesh.ts';
import { isDense } from '../../solver/dense/algorithms.ts';
import { DENSE_LIMIT } from '../../solver/dense/dense-solver.ts';
import { HEAP_LIMIT, HEAP_RESTRICTION } from '../../solver/threads/heap.ts';
import { machineMemory } from '../../solver/threads/machine.ts';
import { counted, rounded } from '../base/wording.ts';
import { lengthRemedies } from './auto-length.ts';
import type { LoadedCase } from './load-case.ts';
import type { Case } from './schema.ts';

/** A leaner method is worth a mention if it takes less than this part of the memory. */
const WORTH_SAVING = 0.9;

export function formatBytes(bytes: number): string {
  const [amount, unit] = bytes < 2 ** 30 ? [bytes / 2 ** 20, 'MiB'] : [bytes / 2 ** 30, 'GiB'];
  return `${Number(amount.toPrecision(3)).toLocaleString('en')} ${unit}`;
}

export const settingsOf = (values: Case): Settings => ({
  ...values,
  ...values.model,
  materialModels: materialModels(values.materials),
});

function assertFitsDenseMethods({ values, document }: LoadedCase, nodes: number): void {
  for (const system of solvedFields(values.model)) {
    const unknowns = nodes * FIELDS[system].components(values.model);
    const { method } = values.solver[system];
    if (!isDense(method) || unknowns <= DENSE_LIMIT) continue;
    throw document.error(
      ['solver', system],
      `${method} takes up to ${counted(DENSE_LIMIT, 'unknown')}, and this system has ` +
        `${unknowns.toLocaleString('en')}. Use cholesky or ic0, which are sparse, or a coarser mesh`,
    );
  }
}

/** Refuses a model of this size unless it fits both the solvers' address space and the machine. `spacing` is that of its nodes. */
export function assertFitsMemory(loaded: LoadedCase, counts: MeshCounts, spacing?: number): MemoryEstimate {
  const { values, document } = loaded;
  assertFitsDenseMethods(loaded, counts.nodes);
  const reach = spacing && values.model.length && values.model.length / spacing;
  const estimate = estimateMemory(counts, settingsOf(values), { reach });
  const machine = machineMemory();
  const [needed, limit, whose] =
    estimate.heap / HEAP_LIMIT > estimate.total / machine
      ? [
          estimate.heap,
          HEAP_LIMIT,
          HEAP_RESTRICTION ? `${HEAP_RESTRICTION}, which leaves the solvers` : 'the solvers can address',
        ]
      : [
          estimate.total,
          machine,
          machine < totalmem() ? 'this job or container may use' : 'this machine has',
        ];
  if (needed <= limit) return estimate;
  const lean = { ...values.solver, ...byField(() => ({ method: 'ic0' }) as const) };
  const leanHeap = estimateMemory(counts, { ...settingsOf(values), solver: lean }).heap;
  const sparser = leanHeap < WORTH_SAVING * estimate.heap ? ', or the method ic0, which needs less' : '';
  const fitting = Number(((0.95 * counts.nodes * limit) / needed).toPrecision(2));
  throw document.error(
    ['mesh'],
    `the model is too big: its ${counts.nodes.toLocaleString('en')} nodes need about ${formatBytes(needed)} of memory, ` +
      `and ${whose} ${formatBytes(limit)}. Use a coarser mesh, of up to about ${fitting.toLocaleString('en')} nodes${sparser}` +
      (loaded.autoLength && values.model.length
        ? `. The automatic length is ${rounded(values.model.length, 3)}. To afford the run, ${lengthRemedies(loaded)}`
        : ''),
  );
}
