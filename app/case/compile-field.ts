import type { KeyPath } from '../../fem/model/errors.ts';
import type { Formula } from '../../fem/model/formula.ts';
import { MATERIAL_PROPERTIES } from '../../fem/model/model.ts';
import { compileExpression, type Variable } from './expression.ts';
import { parseExpression, type Syntax } from './expression-syntax.ts';
import { atKey, type LoadedCase } from './load-case.ts';
import { buildTables } from './tables.ts';

export const SPACE: Variable[] = ['x', 'y', 'z'];

export function field(
  loaded: LoadedCase,
  path: KeyPath,
  source: string | number | Syntax,
  variables: Variable[],
  slack?: number,
): Formula {
  const { temperature } = loaded.values;
  const scope = {
    temperature:
      path[0] === 'materials' && temperature !== undefined
        ? field(loaded, ['temperature'], temperature, [...SPACE, 't'])
        : undefined,
    parameters: loaded.parameters,
    tables: buildTables(loaded.values.tables),
    variables,
    slack,
  };
  return { path, ...atKey(loaded.document, path, () => compileExpression(source, scope)) };
}

type Varying = [key: string, whole: Syntax, compile: (part: Syntax) => Formula];

/** The properties of one entry of `materials` that vary in space. */
export const varyingProperties = (loaded: LoadedCase, index: number): Varying[] =>
  MATERIAL_PROPERTIES.flatMap((property): Varying[] => {
    const [source, path] = [loaded.values.materials[index][property], ['materials', index, property]];
    const compile = (part: Syntax | string): Formula => field(loaded, path, part, [...SPACE, 't']);
    if (typeof source !== 'string' || !compile(source).variesInSpace) return [];
    return [[path.join('.'), parseExpression(source), compile]];
  });
