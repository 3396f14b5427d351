// Gmsh's -setnumber gives way to a plain assignment in the script, so such an assignment is rewritten.
import type { Warn } from '../warn.ts';
import { MeshFileError } from '../reading/file-error.ts';
import { findOutside, type Edit, type Script } from './tokens.ts';

interface Assignment {
  readonly script: Script;
  readonly at: number;
}

const ASSIGNS = ['=', '+=', '-=', '*=', '/=', '++', '--'];

/** Statements that change the variable. DefineConstant[ name = … ] is none: it only gives a default. */
function assignmentsTo(name: string, script: Script): Assignment[] {
  const { tokens } = script;
  return tokens.flatMap(({ text }, at) => {
    const before = tokens[at - 1]?.text;
    if (text !== name || ['[', ',', '.'].includes(before)) return [];
    const after = tokens[at + 1]?.text === '[' ? findOutside(tokens, at + 1, ']') + 1 : at + 1;
    return before === 'For' || ASSIGNS.includes(tokens[after]?.text) ? [{ script, at }] : [];
  });
}

/** Whether the script's author meant the value to be set from outside. */
function isDefault(name: string, { script: { tokens }, at }: Assignment): boolean {
  const asksFirst = tokens.some(({ text }, place) => text === 'Exists' && tokens[place + 2]?.text === name);
  return asksFirst || tokens[at + 2]?.text === 'DefineNumber';
}

export const mentions = (scripts: readonly Script[], name: string): boolean =>
  scripts.some(({ tokens }) => tokens.some(({ text }) => text === name));

/** The edits to each script that make the parameters' values hold. */
export function parameterEdits(
  scripts: readonly Script[],
  parameters: ReadonlyMap<string, number>,
  warn: Warn,
): Map<Script, Edit[]> {
  const edits = new Map<Script, Edit[]>(scripts.map((script) => [script, []]));
  for (const [name, value] of parameters) {
    const assignments = scripts.flatMap((script) => assignmentsTo(name, script));
    const last = assignments.at(-1);
    if (!last) continue;
    const { script, at } = last;
    const { path, tokens } = script;
    if (assignments.length > 1 || tokens[at + 1]?.text !== '=') {
      throw new MeshFileError(
        `${name} is a parameter of the case, but the script changes it here, so the case's value cannot hold. ` +
          'Assign it once at most, or rename one of the two',
        path,
        tokens[at].line,
      );
    }
    const end = findOutside(tokens, at);
    const own = tokens
      .slice(at + 2, end)
      .map(({ text }) => text)
      .join('');
    edits.get(script)?.push({ start: at, end, text: `${name} = ${value}` });
    if (Number(own) === value || isDefault(name, last)) continue;
    warn(
      `the parameter ${name} = ${value} replaces ${name} = ${own.slice(0, 40)} on line ${tokens[at].line} of ${path}. ` +
        `If that is meant, write DefineConstant[ ${name} = ${own.slice(0, 40)} ]; there`,
      'harmless',
    );
  }
  return edits;
}
