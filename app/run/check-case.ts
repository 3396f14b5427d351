import { ModelError, NumericalError } from '../../fem/model/errors.ts';
import { byField } from '../../fem/model/fields.ts';
import type { LinearSystem } from '../../fem/problems/linear-system.ts';
import type { CheckOptions, CheckReport } from '../base/api.ts';
import type { CaseSource } from '../case/case-source.ts';
import type { Settings } from '../case/load-case.ts';
import { exportMatrices } from './export-matrices.ts';
import { findImplications } from './implications.ts';
import { findOutlook } from './outlook.ts';
import { Study } from './study.ts';

/** Of the elastic solve that estimates the onset. */
const ESTIMATE_TOLERANCE = 1e-6;

/** Before any step has run, a matrix that is not positive definite is a fault of the input. */
async function proveDefinite(system: LinearSystem): Promise<boolean> {
  try {
    return await system.provePositiveDefinite();
  } catch (error) {
    throw error instanceof NumericalError
      ? new ModelError([], `${error.message}. Otherwise look for a missing support there`)
      : error;
  }
}

export async function checkCase(
  source: CaseSource,
  options: CheckOptions & { exportMatrices?: string },
  settings: Settings = Object.entries(options.set ?? {}),
): Promise<CheckReport> {
  return Study.with(source, settings, options, async (study) => {
    const { simulation, cellSizes, source } = study;
    const { mesh, length } = simulation.model;
    const provedDefinite = byField(() => true);
    const spectrum = options.spectrum
      ? byField(() => ({ lambdaMin: 1, lambdaMax: 1, conditionNumber: 1 }))
      : undefined;
    for (const problem of simulation.stage.problems) {
      const { name } = problem.system;
      provedDefinite[name] = await proveDefinite(problem.system);
      if (!spectrum) continue;
      const { smallest, largest, condition } = await problem.spectrum();
      spectrum[name] = { lambdaMin: smallest, lambdaMax: largest, conditionNumber: condition };
    }
    const implications = await findImplications(study, ESTIMATE_TOLERANCE);
    study.warnings.assertNoDoubt('before');
    if (options.exportMatrices !== undefined) await exportMatrices(study, options.exportMatrices);
    return {
      version: 1,
      ...study.facts(),
      ...implications,
      outlook: findOutlook(study.loaded, simulation.model),
      dimension: mesh.dimension,
      steps: simulation.plannedSteps,
      groups: Object.fromEntries(
        [...mesh.groups].map(([name, { nodes, cells }]) => [
          name,
          { nodes: nodes.length, cells: cells.length },
        ]),
      ),
      unknowns: study.perSystem(({ matrix }) => matrix.vectors.length, 0),
      resolution: { length, smallestCell: cellSizes.smallest, largestCell: cellSizes.largest },
      memory: { solver: source.memory.heap, total: source.memory.total },
      provedDefinite,
      spectrum,
    };
  });
}
