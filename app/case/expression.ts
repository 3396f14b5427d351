import { quote, suggest } from '../base/suggest.ts';
import { ExpressionError, parseExpression, type Syntax } from './expression-syntax.ts';

type Evaluate = (x: number, y: number, z: number, t: number) => number;
export type Variable = 'x' | 'y' | 'z' | 't';

export interface Expression {
  readonly at: Evaluate;
  readonly variesInSpace: boolean;
  readonly variesInTime: boolean;
}

export interface Scope {
  readonly parameters: ReadonlyMap<string, number>;
  readonly variables: readonly Variable[];
  /** The case's own functions. */
  readonly tables?: ReadonlyMap<string, (argument: number) => number>;
  /** What the name T stands for. */
  readonly temperature?: Expression;
  /** Comparisons count two sides as equal if moving the point this far would make them so. */
  readonly slack?: number;
}

const VARIABLES: Record<Variable, Evaluate> = {
  x: (x) => x,
  y: (_, y) => y,
  z: (_, __, z) => z,
  t: (_, __, ___, t) => t,
};

const MATH_NAMES = [
  ...(['abs', 'sqrt', 'exp', 'log', 'log10', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2'] as const),
  ...(['sinh', 'cosh', 'tanh', 'min', 'max', 'hypot', 'pow', 'floor', 'ceil', 'round', 'sign'] as const),
];
const FUNCTIONS = new Map<string, (...args: number[]) => number>([
  ...MATH_NAMES.map((name): [string, (...args: number[]) => number] => [name, Math[name]]),
  ['ln', Math.log],
  ['mod', (a, b) => a - b * Math.floor(a / b)],
  ['if', (test, then, otherwise) => (Number.isNaN(test) ? NaN : test ? then : otherwise)],
]);
const VARIADIC = new Set(['min', 'max', 'hypot']);

export const FUNCTION_NAMES: readonly string[] = [...FUNCTIONS.keys()];
export const RESERVED_NAMES: readonly string[] = ['x', 'y', 'z', 't', 'pi', 'and', 'or', 'not'];

/** Whether a parameter or a table may be called this. */
export const isFreeName = (name: string): boolean =>
  /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !RESERVED_NAMES.includes(name);

/** 1 for true, 0 for false. What is not a number stays so, to be reported. */
const truth = (value: number): number => Math.abs(Math.sign(value));

const OPERATORS: Record<string, (a: Evaluate, b: Evaluate) => Evaluate> = {
  '+': (a, b) => (x, y, z, t) => a(x, y, z, t) + b(x, y, z, t),
  '-': (a, b) => (x, y, z, t) => a(x, y, z, t) - b(x, y, z, t),
  '*': (a, b) => (x, y, z, t) => a(x, y, z, t) * b(x, y, z, t),
  '/': (a, b) => (x, y, z, t) => a(x, y, z, t) / b(x, y, z, t),
  '^': (a, b) => (x, y, z, t) => a(x, y, z, t) ** b(x, y, z, t),
  and: (a, b) => (x, y, z, t) => {
    const first = truth(a(x, y, z, t));
    return first === 1 ? truth(b(x, y, z, t)) : first;
  },
  or: (a, b) => (x, y, z, t) => {
    const first = truth(a(x, y, z, t));
    return first === 0 ? truth(b(x, y, z, t)) : first;
  },
};

/** The result when the left side is below, equal to, and above the right. */
const COMPARISONS: Record<string, number[] | undefined> = {
  '<': [1, 0, 0],
  '<=': [1, 1, 0],
  '>': [0, 0, 1],
  '>=': [0, 1, 1],
  '==': [0, 1, 0],
  '!=': [1, 0, 1],
};
export const isInequality = (operator: string): boolean => /^[<>]/.test(operator);

/** Chains and slack compile an operand more than once, so nesting them could grow without bound. */
const MAX_OPERATIONS = 20_000;

/** Turns syntax into nested closures. No text is ever run as JavaScript. */
class Compiler {
  readonly used = new Set<string>();
  private operations = 0;

  constructor(private readonly scope: Scope) {}

  compile(node: Syntax, slack: number): Evaluate {
    if (++this.operations > MAX_OPERATIONS)
      throw new ExpressionError('comparisons nest too deeply. Simplify the expression');
    switch (node.kind) {
      case 'number':
        return () => node.value;
      case 'name':
        return this.name(node.name);
      case 'brackets':
        return this.compile(node.inner, slack);
      case 'call':
        return this.call(
          node.name,
          node.args.map((argument) => this.compile(argument, slack)),
        );
      case 'prefix': {
        const operand = this.compile(node.operand, slack);
        if (node.operator === 'not') return (x, y, z, t) => 1 - truth(operand(x, y, z, t));
        return node.operator === '-' ? (x, y, z, t) => -operand(x, y, z, t) : operand;
      }
      case 'infix':
        return this.infix(node, slack);
    }
  }

  private infix(node: Syntax & { kind: 'infix' }, slack: number): Evaluate {
    const { operator, left, right } = node;
    const outcomes = COMPARISONS[operator];
    if (!outcomes) return OPERATORS[operator](this.compile(left, slack), this.compile(right, slack));
    if (isInequality(operator) && left.kind === 'infix' && isInequality(left.operator)) {
      // a < b < c means a < b and b < c.
      return OPERATORS.and(this.compile(left, slack), this.compile({ ...node, left: left.right }, slack));
    }
    const difference: Syntax = { ...node, operator: '-' };
    const gap = this.compile(difference, slack);
    const allowance = slack > 0 ? changeWithin(this.compile(difference, 0), slack) : undefined;
    return (x, y, z, t) => {
      const value = gap(x, y, z, t);
      return (
        outcomes[allowance && Math.abs(value) <= allowance(x, y, z, t) ? 1 : 1 + Math.sign(value)] ?? NaN
      );
    };
  }

  private name(name: string): Evaluate {
    const { parameters, variables, temperature } = this.scope;
    const variable = variables.find((each) => each === name);
    if (variable) {
      this.used.add(variable);
      return VARIABLES[variable];
    }
    if (name === 'T' && temperature) {
      if (parameters.has(name))
        throw new ExpressionError('T could be the temperature or the parameter. Rename the parameter');
      if (temperature.variesInSpace) this.used.add('x');
      if (temperature.variesInTime) this.used.add('t');
      return temperature.at;
    }
    const value = name === 'pi' ? Math.PI : parameters.get(name);
    if (value !== undefined) return () => value;
    if (this.scope.tables?.has(name))
      throw new ExpressionError(`${quote(name)} is a table. Write ${name}(t)`);
    if (name === 'T')
      throw new ExpressionError(
        'T is the temperature only in materials, and only if the case gives temperature. Otherwise define it under parameters',
      );
    if (Object.hasOwn(VARIABLES, name)) {
      throw new ExpressionError(
        `this value cannot depend on ${name}. Use ${[...variables, 'numbers'].join(', ')} and parameters`,
      );
    }
    throw new ExpressionError(
      `${quote(name)} is not a number or a known name. Write a number, or define it under parameters. ` +
        suggest(name, [...parameters.keys(), ...variables, 'pi']),
    );
  }

  private call(name: string, args: Evaluate[]): Evaluate {
    const { tables } = this.scope;
    const apply: ((...args: number[]) => number) | undefined = FUNCTIONS.get(name) ?? tables?.get(name);
    if (!apply)
      throw new ExpressionError(
        `there is no function ${quote(name)}. ${suggest(name, [...FUNCTIONS.keys(), ...(tables?.keys() ?? [])])}`,
      );
    if (VARIADIC.has(name) ? args.length < 2 : args.length !== apply.length) {
      const wanted = VARIADIC.has(name)
        ? '2 or more arguments'
        : `${apply.length} argument${apply.length > 1 ? 's' : ''}`;
      throw new ExpressionError(`${name} has ${args.length} arguments here. Give it ${wanted}`);
    }
    const [first] = args;
    if (args.length === 1) return (x, y, z, t) => apply(first(x, y, z, t));
    return (x, y, z, t) => apply(...args.map((argument) => argument(x, y, z, t)));
  }
}

/**
 * How much f changes within a distance, whatever its units. The direction lies along no likely edge,
 * and taking the lesser of the two sides ignores a jump.
 */
function changeWithin(f: Evaluate, distance: number): Evaluate {
  const [dx, dy, dz] = [distance, distance * Math.SQRT1_2, distance * Math.LOG2E];
  return (x, y, z, t) => {
    const here = f(x, y, z, t);
    return Math.min(
      Math.abs(f(x + dx, y + dy, z + dz, t) - here),
      Math.abs(f(x - dx, y - dy, z - dz, t) - here),
    );
  };
}

export function compileExpression(source: string | number | Syntax, scope: Scope): Expression {
  const compiler = new Compiler(scope);
  const syntax: Syntax =
    typeof source === 'number'
      ? { kind: 'number', value: source }
      : typeof source === 'string'
        ? parseExpression(source)
        : source;
  const at = compiler.compile(syntax, scope.slack ?? 0);
  const { used } = compiler;
  return { at, variesInSpace: used.has('x') || used.has('y') || used.has('z'), variesInTime: used.has('t') };
}

export function evaluateConstant(source: string | number, parameters: ReadonlyMap<string, number>): number {
  return compileExpression(source, { parameters, variables: [] }).at(0, 0, 0, 0);
}
