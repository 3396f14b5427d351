import { ModelError, NumericalError } from '../../fem/model/errors.ts';
import type { Simulation } from '../../fem/stepping/simulation.ts';
import type { SystemName } from '../../fem/problems/linear-system.ts';
import type { Spectrum } from '../../solver/krylov/lanczos.ts';
import type { CheckOptions, CheckReport } from '../base/api.ts';
import type { CaseSource } from '../case/case-source.ts';
import type { Settings } from '../case/load-case.ts';
import { exportMatrices } from './export-matrices.ts';
import { findImplications } from './implications.ts';
import { Study } from './study.ts';

/** Of the elastic solve that estimates the onset. */
const ESTIMATE_TOLERANCE = 1e-6;

/** Before any step has run, a matrix that is not positive definite is a fault of the input. */
async function proveDefinite(simulation: Simulation, system: SystemName): Promise<boolean> {
  try {
    return await simulation.systems[system].provePositiveDefinite();
  } catch (error) {
    throw error instanceof NumericalError
      ? new ModelError([], `${error.message}. Otherwise look for a missing support there`)
      : error;
  }
}

function inReportTerms({
  smallest,
  largest,
  condition,
}: Spectrum): Required<CheckReport>['spectrum']['damage'] {
  return { lambdaMin: smallest, lambdaMax: largest, conditionNumber: condition };
}

export async function checkCase(
  source: CaseSource,
  options: CheckOptions & { exportMatrices?: string },
  settings: Settings = Object.entries(options.set ?? {}),
): Promise<CheckReport> {
  return Study.with(source, settings, options, async (study) => {
    const { simulation, cellSizes, source } = study;
    const { mesh, times, length } = simulation.model;
    const provedDefinite = {
      displacement: await proveDefinite(simulation, 'displacement'),
      damage: await proveDefinite(simulation, 'damage'),
    };
    const spectrum = options.spectrum
      ? {
          displacement: inReportTerms(await simulation.stage.displacement.spectrum()),
          damage: inReportTerms(await simulation.systems.damage.spectrum()),
        }
      : undefined;
    const implications = await findImplications(study, ESTIMATE_TOLERANCE);
    study.warnings.assertNoDoubt('before');
    if (options.exportMatrices !== undefined) await exportMatrices(study, options.exportMatrices);
    return {
      version: 1,
      ...study.facts(),
      ...implications,
      dimension: mesh.dimension,
      steps: times.length,
      groups: Object.fromEntries(
        [...mesh.groups].map(([name, { nodes, cells }]) => [
          name,
          { nodes: nodes.length, cells: cells.length },
        ]),
      ),
      unknowns: study.perSystem(({ matrix }) => matrix.vectors.length),
      resolution: { length, smallestCell: cellSizes.smallest, largestCell: cellSizes.largest },
      memory: { solver: source.memory.heap, total: source.memory.total },
      provedDefinite,
      spectrum,
    };
  });
}
