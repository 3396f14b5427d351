// The regions between which an expression jumps.
import type { Syntax } from './expression-syntax.ts';
import { isInequality } from './expression.ts';

const both = (left: Syntax | undefined, right: Syntax): Syntax =>
  left ? { kind: 'infix', operator: 'and', left, right } : right;

/** The node as a test, if it is one. A product of tests is true where both are. */
function asTest(node: Syntax): Syntax | undefined {
  if (node.kind === 'brackets') return asTest(node.inner);
  if (node.kind === 'prefix') return node.operator === 'not' ? node : undefined;
  if (node.kind !== 'infix') return undefined;
  if (isInequality(node.operator) || node.operator === 'and' || node.operator === 'or') return node;
  if (node.operator !== '*') return undefined;
  const [left, right] = [asTest(node.left), asTest(node.right)];
  return left && right ? both(left, right) : (left ?? right);
}

/** A test for each branch of an `if`, and for each test that is used as a number. */
export function jumpsIn(node: Syntax, within?: Syntax): Syntax[] {
  const test = asTest(node);
  if (test) return [both(within, test)];
  if (node.kind === 'brackets') return jumpsIn(node.inner, within);
  if (node.kind === 'prefix') return jumpsIn(node.operand, within);
  if (node.kind === 'infix') return [node.left, node.right].flatMap((side) => jumpsIn(side, within));
  if (node.kind !== 'call') return [];
  if (node.name !== 'if') return node.args.flatMap((argument) => jumpsIn(argument, within));
  const [condition, then, otherwise] = node.args;
  const yes = both(within, condition);
  const no = both(within, { kind: 'prefix', operator: 'not', operand: condition });
  return [yes, ...(within ? [no] : []), ...jumpsIn(then, yes), ...jumpsIn(otherwise, no)];
}
