import { expect } from 'vitest';
import { run } from '../../app/index.ts';
import { compareFolders } from '../../app/workflows/compare/compare.ts';
import { scratchFolder } from '../cases.ts';

/** Runs a case, and checks it as `crackfield compare` does against the FEniCSx result of that name. */
export async function runAgainstFenicsx(name, source, options, tolerances) {
  const out = scratchFolder();
  const summary = await run(source, { out, ...options });
  const compared = await compareFolders(out, `test/reference/fenicsx/${name}`, tolerances, expect.fail);
  const checks = Object.fromEntries(compared.comparison.checks.map((check) => [check.name, check]));
  return { ...compared, summary, checks };
}

/** For a case with the same mesh and steps, which must agree row by row and node by node. */
export async function compareWithFenicsx(name, source, { threads, set = {} }) {
  const options = { threads, set: { 'output.every': 0, ...set } };
  const { summary, checks } = await runAgainstFenicsx(name, source, options, {
    history: 0,
    'broken-nodes': 0,
  });
  expect(checks.completion.status).toBe('passed');
  return {
    summary,
    /** The largest difference in the history, as a part of its column's largest value. */
    history: checks.history.difference,
    /** The nodes that are broken in one result only. */
    strayNodes: checks['broken-nodes'].difference,
  };
}
