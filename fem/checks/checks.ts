import type { Warn } from '../../meshes/warn.ts';
import { assertProbesFit } from '../model/probes.ts';
import { arcCellCheck } from './arc-cells.ts';
import { axisSupportCheck, hoopCheck } from './axisymmetry.ts';
import type { Check } from './check.ts';
import { conditionCheck } from './conditions.ts';
import { drawnCracks } from './drawn-cracks.ts';
import { FIXTURE_CHECKS } from './fixtures.ts';
import { finiteRotationCheck } from './finite-rotation.ts';
import { initialDamage } from './initial-damage.ts';
import { lagCheck } from './lag.ts';
import { ligamentCheck, softenedTipCheck } from './ligament.ts';
import { damageAtLoads } from './load-damage.ts';
import { loadedCracks, pressedSlits } from './loaded-cracks.ts';
import { loadingCheck } from './loading.ts';
import { lockingCheck } from './locking.ts';
import { narrowLayerCheck } from './narrow-layers.ts';
import { overcorrectionCheck } from './overcorrection.ts';
import { resolutionCheck } from './resolution.ts';
import { hybridClosingCheck, slitOverlapCheck } from './slit-overlap.ts';
import { supportEndCheck } from './support-ends.ts';
import { temperatureCheck } from './temperature.ts';
import { undamagedTips } from './undamaged-tips.ts';

/** A fresh set, for one run. A checkpoint knows each by its place, so a new one goes last. */
export const allChecks = (warn: Warn): Check[] =>
  [
    conditionCheck,
    resolutionCheck,
    ligamentCheck,
    lockingCheck,
    drawnCracks,
    initialDamage,
    undamagedTips,
    damageAtLoads,
    loadedCracks,
    loadingCheck,
    narrowLayerCheck,
    slitOverlapCheck,
    supportEndCheck,
    axisSupportCheck,
    hoopCheck,
    lagCheck,
    softenedTipCheck,
    pressedSlits,
    hybridClosingCheck,
    arcCellCheck,
    (): Check => ({ ofModel: assertProbesFit }),
    overcorrectionCheck,
    ...FIXTURE_CHECKS,
    temperatureCheck,
    finiteRotationCheck,
  ].map((check) => check(warn));
