import { rankMethods, type AutoMethod } from '../auto/rule.ts';
import { FallbackSolver } from './fallback.ts';
import type { Method } from './method.ts';

/** The method `auto`, which takes the others as the rule ranks them. */
export function automatic(methods: Record<AutoMethod, Method>): Method {
  return {
    analyse(matrix, options, notify) {
      const { pattern, size, workspace } = matrix;
      const ranked = rankMethods(
        {
          rows: pattern.rows,
          blocks: pattern.columns.length,
          size,
          dimension: options.layout?.dimension ?? 3,
          room: workspace.heap.freeBytes,
          ...options.traits,
        },
        methods,
      );
      const solver = new FallbackSolver(matrix, ranked, methods, options, notify);
      return {
        solver,
        get used() {
          return solver.used;
        },
      };
    },
    // The least that it can make do with.
    bytes: (rows, blocks, size) => methods.ic0.bytes(rows, blocks, size),
  };
}
