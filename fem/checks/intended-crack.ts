// Is the crack that grows the one that was meant?
import type { Warn } from '../../meshes/warn.ts';
import type { Check } from './check.ts';
import { drawnCracks } from './drawn-cracks.ts';
import { initialDamage } from './initial-damage.ts';
import { damageAtLoads } from './load-damage.ts';
import { loadedCracks } from './loaded-cracks.ts';
import { undamagedTips } from './undamaged-tips.ts';

export const crackChecks = (warn: Warn): Check[] =>
  [drawnCracks, initialDamage, undamagedTips, damageAtLoads, loadedCracks].map((check) => check(warn));
