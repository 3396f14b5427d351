// The syntax of --vary: PATH=A,B,C, or PATH=FROM:TO:COUNT, or PATH=FROM:TO. A range may end in :log.
import { range } from 'd3-array';
import { InputError } from '../../base/errors.ts';
import { CaseDocument } from '../../case/case-document.ts';
import { numberIn } from '../../formats/spreadsheet-numbers.ts';

export const MAX_RUNS = 100_000;
const DIGITS = 12;

export interface Span {
  readonly from: number;
  readonly to: number;
  readonly log: boolean;
}

type Variation = { readonly path: string } & ({ readonly values: unknown[] } | Span);

/** The value a part of the way along a span, less the rounding that would show 0.3 as 0.30000000000000004. */
export function along({ from, to, log }: Span, part: number): number {
  const value = log ? from * (to / from) ** part : (1 - part) * from + part * to;
  const isRoundedZero = !log && Math.abs(value) < Number.EPSILON * Math.min(Math.abs(from), Math.abs(to)) * 4;
  return isRoundedZero ? 0 : Number(value.toPrecision(DIGITS));
}

/** Cuts at the commas that are outside quotes and brackets, so that a value may be [4, 4] or min(t, 1). */
function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|'[^']*'|[^]/g)) {
    if ('([{'.includes(token)) depth++;
    if (')]}'.includes(token)) depth--;
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim());
}

function parseRange(path: string, text: string, refuse: (why: string) => InputError): Variation {
  const parts = text.split(':').map((part) => part.trim());
  const log = parts.at(-1)?.toLowerCase() === 'log';
  const numbers = parts.slice(0, log ? -1 : undefined).map((part) => numberIn(part, '.'));
  const [from, to, count] = numbers;
  if (text.includes(',')) throw refuse('a range has no commas. Write its numbers with a decimal point');
  if (from === undefined || to === undefined || numbers.length > 3 || numbers.includes(undefined))
    throw refuse('write a range as FROM:TO:COUNT, such as 1:3:5, or as FROM:TO:COUNT:log');
  if (from === to) throw refuse('the range has no extent. Give two different ends, or use --set');
  if (log && !(from / to > 0 && to !== 0))
    throw refuse('a logarithmic range cannot reach 0. Give two ends of the same sign');
  const span = { from, to, log };
  if (count === undefined) return { path, ...span };
  if (!Number.isInteger(count) || count < 1 || count > MAX_RUNS) {
    throw refuse(
      `the third number is how many values to take, not a step. Give a whole number, from 1 to ${MAX_RUNS}`,
    );
  }
  return { path, values: range(count).map((index) => along(span, index / Math.max(1, count - 1))) };
}

export function parseVariation(argument: string): Variation {
  const refuse = (why: string): InputError => new InputError(`--vary ${argument.slice(0, 100)}: ${why}.`);
  const split = argument.indexOf('=');
  if (split < 1) throw refuse('write PATH=A,B,C or PATH=FROM:TO:COUNT, such as materials.0.Gc=1:3:5');
  const [path, text] = [argument.slice(0, split).trim(), argument.slice(split + 1)];
  if (/^[\s\d.,+−eE-]*:/.test(text)) return parseRange(path, text, refuse);
  const items = splitList(text);
  if (items.includes(''))
    throw refuse('a value is missing. Write the values with one comma between each two');
  return { path, values: items.map((item) => new CaseDocument(`--vary ${path}`, item).data()) };
}
