import type { Warn } from '../../meshes/warn.ts';
import { axisymmetryCheck } from './axisymmetry.ts';
import type { Check } from './check.ts';
import { conditionCheck } from './conditions.ts';
import { crackChecks } from './intended-crack.ts';
import { ligamentCheck } from './ligament.ts';
import { loadingCheck } from './loading.ts';
import { lockingCheck } from './locking.ts';
import { narrowLayerCheck } from './narrow-layers.ts';
import { resolutionCheck } from './resolution.ts';
import { slitOverlapCheck } from './slit-overlap.ts';
import { supportEndCheck } from './support-ends.ts';

/** A fresh set, for one run. A checkpoint knows each by its place, so a new one goes last. */
export const allChecks = (warn: Warn): Check[] => [
  conditionCheck(warn),
  resolutionCheck(warn),
  ligamentCheck(warn),
  lockingCheck(warn),
  ...crackChecks(warn),
  loadingCheck(warn),
  narrowLayerCheck(warn),
  slitOverlapCheck(warn),
  supportEndCheck(warn),
  axisymmetryCheck(warn),
];
