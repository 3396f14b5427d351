// A condition on the place that is the same in every cell was most likely left in other units.
import { boundingBox, cellCentre, formatPoint } from '../../meshes/geometry.ts';
import { cellCount, type Mesh, type Point } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { varyingProperties } from './compile-field.ts';
import type { Syntax } from './expression-syntax.ts';
import { isInequality, type Expression } from './expression.ts';
import type { LoadedCase } from './load-case.ts';

/** The conditions that depend on the place alone, less those that a parameter switches off. */
function conditionsIn(node: Syntax, compile: (syntax: Syntax) => Expression): Expression[] {
  const within = (...parts: Syntax[]): Expression[] => parts.flatMap((part) => conditionsIn(part, compile));
  const constant = (part: Syntax): number | undefined => {
    const { at, variesInSpace, variesInTime } = compile(part);
    return variesInSpace || variesInTime ? undefined : at(0, 0, 0, 0);
  };
  if (node.kind === 'brackets') return within(node.inner);
  if (node.kind === 'prefix') return within(node.operand);
  if (node.kind === 'call') {
    const choice = node.name === 'if' ? constant(node.args[0]) : undefined;
    return choice === undefined ? within(...node.args) : within(node.args[choice ? 1 : 2]);
  }
  if (node.kind !== 'infix') return [];
  const { operator, left, right } = node;
  const whole = compile(node);
  if (!whole.variesInSpace) return [];
  const fixed = constant(left) ?? constant(right);
  if (operator === 'or' ? fixed : fixed === 0 && ['and', '*'].includes(operator)) return [];
  const isTest = isInequality(operator) || ['and', 'or', '=='].includes(operator);
  return isTest && !whole.variesInTime ? [whole] : within(left, right);
}

/** The outcome that all the cells share, if they do. */
function soleOutcome(mesh: Mesh, { at }: Expression): boolean | undefined {
  const centre: Point = [0, 0, 0];
  const holds = (cell: number): boolean => at(...cellCentre(mesh.points, mesh.cells, cell, centre), 0) !== 0;
  const first = holds(0);
  for (let cell = cellCount(mesh) - 1; cell > 0; cell--) if (holds(cell) !== first) return undefined;
  return first;
}

export function warnOfIdleConditions(loaded: LoadedCase, mesh: Mesh, warn: Warn): void {
  for (const index of loaded.values.materials.keys()) {
    for (const [key, whole, compile] of varyingProperties(loaded, index)) {
      for (const condition of conditionsIn(whole, compile)) {
        const outcome = soleOutcome(mesh, condition);
        if (outcome === undefined) continue;
        const { from, to } = boundingBox(mesh.points);
        return warn(
          `a condition in ${key} is true in ${outcome ? 'every' : 'no'} cell, so it marks no region. ` +
            `The mesh runs from ${formatPoint(from, mesh.dimension)} to ${formatPoint(to, mesh.dimension)}. ` +
            'Check its coordinates and their unit, or remove it',
        );
      }
    }
  }
}
