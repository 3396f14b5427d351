// Ordinary models that a finite element program can get wrong without a word, each in a folder of test/problems.
import { join, resolve } from 'node:path';
import { run } from '../app/index.ts';
import { readTable, scratchFolder } from './cases.ts';

export const problemPath = (name) => resolve('test/problems', name, 'case.yaml');

export async function runProblem(name, set = {}, options = {}) {
  const out = scratchFolder();
  const summary = await run(problemPath(name), { out, threads: 1, set, ...options });
  const history = readTable(join(out, 'history.csv'));
  return { out, summary, history, last: history.at(-1) };
}
