// Runs the bundled program for a few steps of two examples, then saves the bytecode of all that it used, for app/cli/launcher.ts.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

const url = pathToFileURL('dist/program.js');
const script = new Script(readFileSync(url, 'utf8'), { filename: 'program.js' });
const out = mkdtempSync(join(tmpdir(), 'crackfield-build-'));
process.on('exit', () => {
  rmSync(out, { recursive: true });
  const cache = `dist/program-${process.version}-${process.platform}-${process.arch}.cache`;
  writeFileSync(cache, script.createCachedData());
});
for (const example of ['mode3-panel', 'notched-tension']) {
  const flags = ['--steps', '2', '--out', join(out, example), '--set', 'output.every=0'];
  process.argv.splice(2, Infinity, 'run', example, ...flags);
  script.runInThisContext()(createRequire(url), url.href);
}
