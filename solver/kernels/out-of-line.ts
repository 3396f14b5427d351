/**
 * The build inlines every direct call, and every kernel is compiled at each start. A call through this stays
 * a call, so a large formula is compiled once, however many kernels use it.
 */
export function outOfLine<Formula>(formula: Formula): Formula {
  return formula;
}
