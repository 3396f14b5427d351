import jsep from 'jsep';
import { quote } from '../base/suggest.ts';

export type Syntax =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'call'; name: string; args: Syntax[] }
  | { kind: 'prefix'; operator: string; operand: Syntax }
  | { kind: 'infix'; operator: string; left: Syntax; right: Syntax }
  | { kind: 'brackets'; inner: Syntax };

/** An expression that cannot be used. The message gives the cause and the fix. */
export class ExpressionError extends Error {}

/** The names and numbers in a text, which need not be a valid expression. */
export const wordsIn = (text: string): string[] => text.split(/[^\p{L}\d_]+/u);

const MAX_LENGTH = 4000;
const MAX_NESTING = 50;

const INFIX: Record<string, number> = {
  or: 1,
  and: 2,
  ...Object.fromEntries(['==', '!='].map((operator) => [operator, 4])),
  ...Object.fromEntries(['<', '<=', '>', '>='].map((operator) => [operator, 5])),
  '+': 6,
  '-': 6,
  '*': 7,
  '/': 7,
  '^': 9,
};
const PREFIX: Record<string, number> = { not: 3, '-': 8, '+': 8 };

jsep.removeAllBinaryOps();
jsep.removeAllUnaryOps();
for (const [operator, precedence] of Object.entries(INFIX))
  jsep.addBinaryOp(operator, precedence, operator === '^');
for (const operator of Object.keys(PREFIX)) jsep.addUnaryOp(operator);
// jsep drops brackets, but -a^2 and (-a)^2 must stay apart.
jsep.hooks.add('gobble-token', function keepBrackets(env) {
  if (this.char === '(') env.node = { type: 'Brackets', inner: this.gobbleGroup() };
});

/** jsep binds every prefix operator tightest. This lifts one over an infix operator that should bind first. */
function infix(operator: string, left: Syntax, right: Syntax): Syntax {
  if (left.kind === 'prefix' && PREFIX[left.operator] < INFIX[operator]) {
    return { ...left, operand: infix(operator, left.operand, right) };
  }
  return { kind: 'infix', operator, left, right };
}

function convert(expression: jsep.Expression): Syntax {
  if (expression.type === 'Brackets' && expression.inner) {
    return { kind: 'brackets', inner: convert(expression.inner as jsep.Expression) };
  }
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Literal' && typeof node.value === 'number') return { kind: 'number', value: node.value };
  if (node.type === 'Identifier') return { kind: 'name', name: node.name };
  if (node.type === 'UnaryExpression')
    return { kind: 'prefix', operator: node.operator, operand: convert(node.argument) };
  if (node.type === 'BinaryExpression') return infix(node.operator, convert(node.left), convert(node.right));
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
    return { kind: 'call', name: (node.callee as jsep.Identifier).name, args: node.arguments.map(convert) };
  }
  throw new Error('it is not one formula');
}

/** Refuses deep brackets, and the separators that jsep would pass over in silence. */
function checkBrackets(source: string): void {
  let depth = 0;
  for (const character of source) {
    if (character === '(' && ++depth > MAX_NESTING) throw new Error(`brackets nest over ${MAX_NESTING} deep`);
    if (character === ')') depth--;
    if (character === ';' || (character === ',' && depth === 0))
      throw new Error(`it has a stray "${character}"`);
  }
  if (depth > 0) throw new Error('a bracket is not closed');
}

/** The first pattern that a faulty expression has gives its fix. */
const ADVICE: [RegExp, string][] = [
  [/\d,\d/, 'Write numbers with a decimal point, and no thousands separator'],
  [/[×÷·≤≥≠–—]/, 'Write operators as on the keyboard: * / - <= >= !='],
  [/&|\||!(?!=)|\b(AND|OR|NOT)\b/, 'Write the words and, or, not'],
  [/(?<![<>=!])=(?!=)|<>/, 'Compare with ==, !=, <= or >='],
  [/\?.*:/, 'Write a choice as if(test, a, b)'],
  [/\([^)]*$/, 'Inside { } or [ ], put quotes around an expression that has a comma'],
  [/[\d)] ?([xyzt]\b|\()/, 'Write * between factors, as in 2*t'],
  [/^/, 'Write a number without units, or a formula such as 2*t'],
];

export function parseExpression(text: string): Syntax {
  if (text.length > MAX_LENGTH) {
    throw new ExpressionError(
      `the expression has over ${MAX_LENGTH} characters. Move parts of it to parameters`,
    );
  }
  const source = text.replaceAll('**', '^').replaceAll('\u2212', '-').replace(/\s/g, ' ');
  try {
    checkBrackets(source);
    return convert(jsep(source));
  } catch (error) {
    const cause = error instanceof RangeError ? 'it nests too deeply' : (error as Error).message;
    const [, fix] = ADVICE.find(([pattern]) => pattern.test(source))!;
    throw new ExpressionError(`${quote(text)} is not a number or an expression: ${cause}. ${fix}`);
  }
}
