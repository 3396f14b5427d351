import type { KeyPath } from '../../fem/errors.ts';
import type { Field } from '../../fem/field.ts';
import { compileExpression, type Variable } from './expression.ts';
import type { Syntax } from './expression-syntax.ts';
import { atKey, type LoadedCase } from './load-case.ts';
import { buildTables } from './tables.ts';

export const SPACE: Variable[] = ['x', 'y', 'z'];

export function field(
  loaded: LoadedCase,
  path: KeyPath,
  source: string | number | Syntax,
  variables: Variable[],
  slack?: number,
): Field {
  const scope = {
    parameters: loaded.parameters,
    tables: buildTables(loaded.values.tables),
    variables,
    slack,
  };
  return { path, ...atKey(loaded.document, path, () => compileExpression(source, scope)) };
}
