// The kinds of value that the case schema is made of, each with its own messages.
import * as z from 'zod';
import { quote, suggest } from '../base/suggest.ts';
import { ExpressionError } from './expression-syntax.ts';
import { evaluateConstant } from './expression.ts';
import { NO_BREAK_SPACE } from './yaml-text.ts';

export const namesOf = <Table extends object>(table: Table): (keyof Table & string)[] =>
  Object.keys(table) as (keyof Table & string)[];

const misfit = (input: unknown): string =>
  input === undefined || input === null ? 'this is required' : `${quote(input)} does not fit here`;

function unknownKey(key: string, value: unknown, known: string[]): string {
  if (key.includes('\u00a0')) return NO_BREAK_SPACE;
  // In { nu: 0,3 } or { y: min(t, 1) }, YAML takes what follows the comma for a key with no value.
  if (value === null && /^[\d.]|\)/.test(key)) {
    return (
      `a comma inside { } has made ${quote(key)} a key of its own. ` +
      'Write numbers with a decimal point, and put quotes around an expression that has a comma'
    );
  }
  if (value === null && key.includes(':')) return `unknown key ${quote(key)}. Put a space after the colon`;
  return `unknown key ${quote(key)}. ${suggest(key, known)}`;
}

/** A map that takes only these keys. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code !== 'unrecognized_keys')
        return `${misfit(issue.input)}. Give { key: value }, with keys from: ${Object.keys(shape).join(', ')}`;
      const [key] = issue.keys;
      return unknownKey(key, issue.input?.[key], Object.keys(shape));
    },
  });
}

/** One of some names, in any letter case. */
export function choice<Name extends string>(names: readonly Name[]): z.ZodType<Name> {
  const canonical = (value: unknown): unknown =>
    names.find((name) => typeof value === 'string' && name.toLowerCase() === value.trim().toLowerCase()) ??
    value;
  const error = ({ input }: { input?: unknown }): string =>
    input === undefined || input === null
      ? `this is required. Give one of: ${names.join(', ')}`
      : `${quote(input)} is not available. ${suggest(typeof input === 'string' ? input : '', names)}`;
  return z.preprocess(canonical, z.enum(names, { error }));
}

/** A name or a title. YAML reads one such as 12 as a number. */
export const label = z.union([z.string(), z.number()]).transform(String);

/** A number, or an expression that is compiled once its variables are known. */
export const formula = z.union([z.number(), z.string()], {
  error: ({ input }) =>
    input === undefined || input === null
      ? 'a value is required. Give a number or an expression'
      : `${quote(input)} is not a number or an expression. Write a finite number, or a formula such as 2*t`,
});

/** A number, or an expression of the parameters, that `range` then checks. */
export function constantOf(parameters: ReadonlyMap<string, number>, range: z.ZodNumber): z.ZodType<number> {
  return formula
    .transform((source, context) => {
      try {
        const value = evaluateConstant(source, parameters);
        // A count such as 0.3/0.1 misses its whole number by rounding alone.
        return range.isInt && Math.abs(value - Math.round(value)) < 1e-9 ? Math.round(value) : value;
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        context.issues.push({ code: 'custom', message: error.message, input: source });
        return z.NEVER;
      }
    })
    .pipe(range);
}

const KINDS: Record<string, string> = {
  record: 'names with values, such as { name: value }',
  array: 'a list: entries that begin with "- ", or [a, b]',
  int: 'a whole number',
  number: 'a finite number',
  boolean: 'true or false',
};

/** Words for the faults that no part of the schema words for itself. */
export const plainWording: z.core.$ZodErrorMap = (issue) => {
  const found = quote(issue.input ?? null);
  switch (issue.code) {
    case 'invalid_type':
      return `${misfit(issue.input)}. Give ${KINDS[issue.expected] ?? 'text'}`;
    case 'too_small':
      if (issue.origin === 'array')
        return `the list is too short. Give ${issue.exact ? '' : 'at least '}${issue.minimum}`;
      return `${found} is too small. It must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
    case 'too_big':
      if (issue.origin === 'array')
        return `the list is too long. Give ${issue.exact ? '' : 'at most '}${issue.maximum}`;
      return `${found} is too large. It must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}`;
    default:
      return `${misfit(issue.input)}. Give text`;
  }
};
