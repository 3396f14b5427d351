import type { Warn } from '../../meshes/warn.ts';
import { quote } from '../base/suggest.ts';
import { lengthName, metresIn } from '../base/units.ts';
import { rounded } from '../base/wording.ts';
import { tidy, type CadUnit } from '../formats/meshes/statements.ts';
import type { LoadedCase } from './load-case.ts';

const isNear = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-3;

/** The factor on a file's coordinates. Unless the case states it, it warns where their unit may not be the case's. */
export function meshScale({ values, stated }: LoadedCase, cad: CadUnit | undefined, warn: Warn): number {
  const { scale } = values.mesh;
  if (!cad || stated.has('mesh.scale')) return scale ?? 1;
  const { metres, written = metres, scriptNumbers } = cad;
  const label = values.units.length;
  const wanted = label === undefined ? written : metresIn(label);
  const unit = lengthName(metres);
  const origin = isNear(written, metres) ? '' : `, written in ${lengthName(written)},`;
  const read = `the CAD model${origin} is read in ${unit}`;
  if (wanted === undefined) {
    warn(
      `${read}, as units.length is ${quote(label)}, which is not a known unit. Write it as mm, m, in or the like, or give mesh.scale`,
    );
    return 1;
  }
  const factor = tidy(metres / wanted);
  // A script that scales, and has this factor in it, has converted the model itself.
  if (
    isNear(factor, 1) ||
    scriptNumbers?.some((number) => isNear(number, factor) || isNear(number, 1 / factor))
  )
    return 1;
  if (label !== undefined && scale === undefined && !scriptNumbers) return factor;
  const fix = `Give mesh.scale: ${factor} for ${lengthName(wanted)}, or mesh.scale: 1 to keep the coordinates`;
  if (label === undefined) warn(`${read}, as the case has no units.length. ${fix}`);
  else if (scriptNumbers)
    warn(`${read} and is not converted to ${label}, as the script scales something itself. ${fix}`);
  else
    warn(
      `${read}, but units.length is ${label}, so every length is ${rounded(1 / factor)} times what the file means. ${fix}`,
    );
  return 1;
}
