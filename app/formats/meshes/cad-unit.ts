// The unit of a geometry's coordinates. Gmsh turns STEP and IGES files into millimetres, whatever they were written in.
import { findOutside, type Token } from '../../../meshes/geo/tokens.ts';
import { metresIn } from '../../base/units.ts';
import { extensionOf } from './formats.ts';
import { gatherScripts } from './gather-scripts.ts';
import { readMeshBytes } from './named-file.ts';
import type { CadUnit } from './statements.ts';

const MILLIMETRE = 1e-3;
const SCALES = ['OCCScaling', 'ScalingFactor', 'Dilate', 'Affine'];
/** In metres, by the unit flag of an IGES file's global section. With the flag 3, the next field names the unit. */
const IGES_UNITS = [
  undefined,
  0.0254,
  1e-3,
  undefined,
  0.3048,
  1609.344,
  1,
  1e3,
  2.54e-5,
  1e-6,
  1e-2,
  2.54e-8,
];

const isStep = (path: string): boolean => /^\.(step|stp)$/.test(extensionOf(path));
const hasUnit = (path: string): boolean => isStep(path) || /^\.(iges|igs)$/.test(extensionOf(path));

/** A context lists its units. A unit of length is the metre with a prefix, or a multiple of another unit. */
function stepUnit(file: Buffer): number | undefined {
  const text = file.toString('latin1').replace(/\/\*[^]*?\*\/|\s/g, '');
  const entity = (reference?: string): string => {
    const start = text.indexOf(`;${reference}=`) + 1;
    return start > 0 ? text.slice(start, text.indexOf(';', start)) : '';
  };
  const sizeOf = (unit: string, depth: number): number => {
    const prefix = /SI_UNIT\((?:\*,)?(?:\$|\.(\w+)\.),\.METRE\.\)/.exec(unit);
    if (prefix) return metresIn(`${prefix[1] ?? ''}metre`) ?? NaN;
    const measure = entity(/CONVERSION_BASED_UNIT\('[^']*',(#\d+)/.exec(unit)?.[1]);
    const [, factor, base] = /\(([-+.\dE]+)\)?,(#\d+)\)/i.exec(measure) ?? [];
    return base && depth < 4 ? Number(factor) * sizeOf(entity(base), depth + 1) : NaN;
  };
  const units = /GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(([#\d,]+)/.exec(text)?.[1].split(',').map(entity);
  return sizeOf(units?.find((unit) => unit.includes('LENGTH_UNIT')) ?? '', 0) || undefined;
}

/** The global section has a G in column 73. A string there is its length, an H, and its characters. */
function igesUnit(file: Buffer): number | undefined {
  const lines = file.toString('latin1', 0, 100_000).split(/[\r\n]+/);
  let text = lines.flatMap((line) => (line[72] === 'G' ? line.slice(0, 72) : [])).join('');
  const delimiter = /^\s*1H(.)/.exec(text)?.[1] ?? ',';
  const fields: string[] = [];
  while (fields.length < 15) {
    const [prefix = '', length = 0] = /^\s*(\d+)H/.exec(text) ?? [];
    const end = text.indexOf(delimiter, prefix.length + Number(length));
    if (end < 0) return undefined;
    fields.push(text.slice(prefix.length, end));
    text = text.slice(end + 1);
  }
  return Number(fields[13]) === 3 ? metresIn(fields[14]) : IGES_UNITS[Number(fields[13]) || 1];
}

const writtenUnit = (path: string): number | undefined =>
  (isStep(path) ? stepUnit : igesUnit)(readMeshBytes(path));

/** What `Geometry.OCCTargetUnit = "M";` asks for. */
function targetUnit(tokens: readonly Token[]): number | undefined {
  const at = tokens.findLastIndex(({ text }) => text === 'OCCTargetUnit');
  return at < 0 ? undefined : metresIn(tokens.at(at + 2)?.text.slice(1, -1) ?? '');
}

/** The numbers in the statements that scale, and in the variables that those name. */
function scalingNumbers(tokens: readonly Token[]): number[] | undefined {
  const statements = (begins: (text: string, at: number) => boolean): Token[] =>
    tokens.flatMap(({ text }, at) => (begins(text, at) ? tokens.slice(at, findOutside(tokens, at)) : []));
  const scaling = statements((text) => SCALES.includes(text));
  if (scaling.length === 0) return undefined;
  const named = new Set(scaling.map(({ text }) => text));
  const all = [...scaling, ...statements((text, at) => named.has(text) && tokens.at(at + 1)?.text === '=')];
  return [...new Set(all.map(({ text }) => Number(text)).filter(Number.isFinite))];
}

async function scriptUnit(path: string, trust: boolean): Promise<CadUnit | undefined> {
  const sources = await gatherScripts(path, trust);
  for (const { script, targets } of sources) {
    for (const [{ command, at }, target] of targets) {
      if (typeof target !== 'string' || !hasUnit(target) || !/^(Merge|ShapeFromFile)/.test(command)) continue;
      const others = sources.flatMap((source) => (source.script === script ? [] : source.script.tokens));
      const asked = targetUnit([...others, ...script.tokens.slice(0, at)]);
      return {
        metres: asked ?? MILLIMETRE,
        written: asked ?? writtenUnit(target),
        scriptNumbers: scalingNumbers([...others, ...script.tokens]),
      };
    }
  }
  return undefined;
}

/** Nothing for a .brep file, or for a script that reads no STEP or IGES file: their numbers have no unit. */
export async function cadUnitOf(path: string, trust: boolean): Promise<CadUnit | undefined> {
  if (extensionOf(path) === '.geo') return scriptUnit(path, trust);
  return hasUnit(path) ? { metres: MILLIMETRE, written: writtenUnit(path) } : undefined;
}
