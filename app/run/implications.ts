// What a case's numbers imply, for the user to hold against what they meant.
import { greatest } from 'd3-array';
import { toughnessMet } from '../../fem/checks/narrow-layers.ts';
import { sizeAcross } from '../../fem/checks/onset-cells.ts';
import { NumericalError } from '../../fem/model/errors.ts';
import { CRACK_LAWS } from '../../fem/model/laws.ts';
import { CRACKED } from '../../fem/model/resolution.ts';
import { strengthRange, type Onset } from '../../fem/observers/onset.ts';
import { growsInProportion } from '../../fem/observers/proportion.ts';
import { estimateOnset } from '../../fem/stepping/first-step.ts';
import type { Stage } from '../../fem/stepping/stage.ts';
import { formatPoint } from '../../meshes/geometry.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Implications, ModelFacts } from '../base/api.ts';
import { rounded, roundedRange, withUnit } from '../base/wording.ts';
import { drivingReaction, forceColumn } from '../results/history.ts';
import { loadTerms } from '../results/load-curve.ts';
import { describeStresses } from '../results/peak-stresses.ts';
import { stressImplications } from './stress-columns.ts';
import type { Study } from './study.ts';

/** A planned load is suspect below the first multiple of the onset's, and a first step above the second. */
const TOO_LITTLE = 0.5;
const TOO_MUCH = 20;
/** No slip of units puts the strength at so large a strain. Such a Gc is meant to keep the material whole, so only a check mentions it. */
const NEVER_MEANT = 1000;
/** A cell is pressed if its negative strains hold this part of its energy. */
const PRESSED = 0.6;
const UNITS = 'Check that E, Gc, the lengths and the loads are in one set of units';

function examineLoad(
  { factor, planned, strain }: Onset,
  isCheck: boolean,
  mayBeMeant: boolean,
  warn: Warn,
): void {
  const isMeant = strain > NEVER_MEANT;
  // A sound part in service is not far below its strength, and J is often wanted at such a load. Nor can a rough onset rule out a crack there.
  const isInService = planned > factor / TOO_MUCH;
  if (planned < TOO_LITTLE * factor && (isCheck || !isMeant) && !(mayBeMeant && isInService)) {
    warn(
      `the largest load is only ${rounded(planned / factor, 2)} times the estimated load at onset, so no crack is likely. ${UNITS}`,
      isMeant || isInService ? 'harmless' : undefined,
    );
  }
  if (1 / factor > TOO_MUCH)
    warn(
      `the first step's load is already ${rounded(1 / factor, 2)} times the estimated load at onset. ${UNITS}, or take smaller steps`,
    );
}

/** Why the first step's solution, scaled, does not give the load at onset. */
function whyNoOnset({ model, damage, measures }: Stage, { factor, cell }: Onset): string | undefined {
  if (!growsInProportion(model, factor)) return 'the loads do not all grow in proportion from the first step';
  // Such a crack passes the load on, so no stress marks its tips, and yet its damaged flanks can give way in shear.
  const canClose = model.split !== 'none' && !model.hybrid && damage.trial.some((d) => d > CRACKED);
  if (canClose && measures.compressedPart(cell) > PRESSED)
    return 'an initial crack is pressed shut, and can give way long before sound material reaches its strength';
  return undefined;
}

function thermalOnset({ model, measures }: Stage, { factor, point }: Onset): Implications['thermalOnset'] {
  const changeOf = (temperature: number): number => temperature - model.referenceTemperature;
  const extreme = greatest(measures.trial.temperature ?? [], (each) => Math.abs(changeOf(each)));
  if (extreme === undefined || changeOf(extreme) === 0) return undefined;
  return { change: factor * changeOf(extreme), point: point.slice(0, model.mesh.dimension) };
}

/** Takes one elastic solve, which the first step reuses unless its tolerance is `loosened`. */
export async function findImplications(study: Study, loosened?: number): Promise<Implications> {
  const { simulation } = study;
  const { mesh, length, damage, unbreakable, finestCell = Infinity } = simulation.model;
  const onset = await estimateOnset(simulation.stage, loosened).catch((error: unknown) => {
    if (!(error instanceof NumericalError)) throw error;
    study.warnings.add(`the first step's elastic solve failed: ${error.message}`);
    return undefined;
  });
  study.examine('atStart');
  if (damage === 'none') return stressImplications(study);
  simulation.stage.measures.psi.fill(0);
  const wantsJ = Boolean(study.loaded.values.output.jRadius) || study.loaded.values.output.intensityFactors;
  const noOnset = onset && whyNoOnset(simulation.stage, onset);
  if (onset && !simulation.model.control)
    examineLoad(onset, loosened !== undefined, wantsJ || noOnset !== undefined, study.warnings.add);
  const size = Math.min(
    finestCell,
    onset ? sizeAcross(simulation.stage, onset.cell) : study.cellSizes.smallest,
  );
  const reaction =
    onset && drivingReaction(onset.reactions, onset.elasticEnergy, Boolean(simulation.model.temperature));
  study.firstElastic = reaction && {
    column: forceColumn(reaction),
    force: reaction.force / onset.factor,
    onset: noOnset ? undefined : reaction.force,
  };
  return {
    strength: strengthRange(simulation.body),
    cellSizeRatio: size / length,
    effectiveGc:
      toughnessMet(simulation.stage, onset?.cell ?? unbreakable.indexOf(0)) *
      (1 + size / (CRACK_LAWS[damage].normaliser * length)),
    ...(noOnset
      ? { noOnset }
      : {
          thermalOnset: onset && thermalOnset(simulation.stage, onset),
          onset: reaction && {
            column: forceColumn(reaction),
            force: reaction.force,
            displacement: reaction.displacement,
            point: onset.point.slice(0, mesh.dimension),
          },
        }),
  };
}

export function describeImplications(
  { strength, cellSizeRatio, effectiveGc, onset, thermalOnset, noOnset, firstStress }: Implications,
  { units }: ModelFacts,
): [string, string][] {
  const per = (power: string): string =>
    units.force && units.length ? ` ${units.force}/${units.length}${power}` : '';
  const { load, stroke } = loadTerms(onset?.column, units);
  const point = (onset ?? thermalOnset)?.point ?? [];
  const loads = [
    thermalOnset && `a change of temperature of ${rounded(thermalOnset.change, 3)}`,
    onset && `${onset.column} = ${withUnit(onset.force, load.unit)}`,
    onset &&
      (onset.displacement !== 0 || !thermalOnset) &&
      `a ${stroke.name} of ${withUnit(onset.displacement, stroke.unit)}`,
  ].filter(Boolean);
  const [x, y, z = 0] = point.map((value) => Number(value.toPrecision(3)));
  if (firstStress) return describeStresses(firstStress, units, true);
  if (strength[1] === 0) return [['strength', 'every cell is unbreakable, so this is an elastic analysis']];
  return [
    ['strength', `${roundedRange(strength)}${per('²')}, in a uniform bar`],
    [
      'toughness',
      `an effective Gc of about ${rounded(effectiveGc, 3)}${per('')}, where h/ℓ is ${rounded(cellSizeRatio, 2)}`,
    ],
    [
      'onset',
      loads.length > 0
        ? `the strength is first reached near ${formatPoint([x, y, z], point.length)}, at about ${loads.join(' and ')}` +
          (thermalOnset ? ', if all grows in proportion from the first step' : '')
        : `not estimated: ${noOnset ?? 'that needs an elastic solution with some strain in the first step'}`,
    ],
  ];
}
