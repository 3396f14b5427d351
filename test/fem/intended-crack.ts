// Small cases for the tests of initial cracks, tips and concentrated loads.
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { check, run } from '../../app/index.ts';
import { scratchFolder, writeCase } from '../cases.ts';

export const ACRYLIC = { E: 3000, nu: 0.35, Gc: 0.3 };

export const problem = (name) => parse(readFileSync(`test/problems/${name}/case.yaml`, 'utf8'));

/** Leaves out what other checks say of these small meshes and loads. */
const aboutTheCrack = (warnings) =>
  warnings.filter((warning) =>
    /initialDamage|entry \d+ of cracks|starts undamaged|stress singular/.test(warning),
  );

export async function warningsOfCheck(content) {
  return aboutTheCrack((await check(writeCase(content), { threads: 1 })).warnings);
}

/** The rows and the warnings of a run, which may end by breaking under a force. */
export async function outcome(content, options = {}) {
  const [rows, warnings] = [[], []];
  let failure;
  await run(writeCase({ coupling: { tolerance: 0.003 }, ...content, output: { every: 0 } }), {
    out: scratchFolder(),
    threads: 1,
    onStep: (row) => rows.push(row),
    onWarning: (warning) => warnings.push(warning),
    ...options,
  }).catch((error) => {
    if (rows.length === 0) throw error;
    failure = error.message;
  });
  const peak = (column) => Math.max(...rows.map((row) => Math.abs(row[column])));
  return { rows, peak, failure, warnings: aboutTheCrack(warnings) };
}
