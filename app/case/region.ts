// The expression of a group, taken apart into its comparisons. The whole says only whether a point belongs; a
// comparison also says how far off a point is.
import type { Point } from '../../meshes/mesh.ts';
import { along } from '../../meshes/points.ts';
import { parseExpression, type Syntax } from './expression-syntax.ts';
import { isInequality } from './expression.ts';

type Compile = (syntax: Syntax) => (point: Point) => number;

export interface Comparison {
  readonly holds: (point: Point) => boolean;
  /** Empty for a test that is no comparison. */
  readonly operator: string;
  /** The left side less the right. */
  readonly excess?: (point: Point) => number;
}

export type Region = Comparison | { readonly needs: 'all' | 'any'; readonly parts: Region[] };

const NEGATED: Record<string, string> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
};

function regionOf(node: Syntax, wanted: boolean, compile: Compile): Region {
  const both = (isAnd: boolean, ...parts: Syntax[]): Region => ({
    needs: isAnd === wanted ? 'all' : 'any',
    parts: parts.map((part) => regionOf(part, wanted, compile)),
  });
  if (node.kind === 'brackets') return regionOf(node.inner, wanted, compile);
  if (node.kind === 'prefix' && node.operator === 'not') return regionOf(node.operand, !wanted, compile);
  if (node.kind === 'infix') {
    const { operator, left, right } = node;
    if (operator === 'and' || operator === 'or') return both(operator === 'and', left, right);
    if (isInequality(operator) && left.kind === 'infix' && isInequality(left.operator))
      return both(true, left, { ...node, left: left.right });
  }
  const test = compile(node);
  const holds = (point: Point): boolean => (test(point) !== 0) === wanted;
  if (node.kind !== 'infix' || !(node.operator in NEGATED)) return { holds, operator: '' };
  return {
    holds,
    operator: wanted ? node.operator : NEGATED[node.operator],
    excess: compile({ ...node, operator: '-' }),
  };
}

export const parseRegion = (source: string | number | Syntax, compile: Compile): Region =>
  regionOf(typeof source === 'object' ? source : parseExpression(String(source)), true, compile);

export function satisfies(region: Region, test: (comparison: Comparison) => boolean): boolean {
  if (!('parts' in region)) return test(region);
  return region.parts[region.needs === 'all' ? 'every' : 'some']((part) => satisfies(part, test));
}

/** Newton's estimate |f| / |∇f| of the way to where the two sides are equal, moving only along these orthonormal directions. */
export function distanceToBorder(
  { excess }: Comparison,
  point: Point,
  directions: Point[],
  step: number,
): number {
  if (!excess) return Infinity;
  const here = excess(point);
  let square = 0;
  for (const direction of directions) square += (excess(along(point, step, direction)) - here) ** 2;
  return square > 0 ? (step * Math.abs(here)) / Math.sqrt(square) : Infinity;
}

export interface Shortfall {
  readonly distance: number;
  /** The comparison that keeps the point out. */
  readonly comparison?: Comparison;
}

/** About how far a point is from the region. */
export function shortfall(region: Region, point: Point, directions: Point[], step: number): Shortfall {
  if (!('parts' in region))
    return region.holds(point)
      ? { distance: 0 }
      : { distance: distanceToBorder(region, point, directions, step), comparison: region };
  const [a, b] = region.parts.map((part) => shortfall(part, point, directions, step));
  return a.distance > b.distance === (region.needs === 'all') ? a : b;
}
