import type { Warn } from '../../meshes/warn.ts';
import type { Check } from './check.ts';

export const crackChecks = (_warn: Warn): Check[] => [];
