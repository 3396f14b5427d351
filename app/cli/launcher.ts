#!/usr/bin/env node
// Starts the bundled program from its saved bytecode, which spares V8 the parsing. Bytecode suits one Node.js only, so
// the first run on each saves its own. The build makes such a run.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const filename = join(__dirname, 'program.js');
const cache = join(__dirname, `program-${process.version}-${process.platform}-${process.arch}.cache`);
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });

function saveBytecode(exitCode: number): void {
  if (exitCode !== 0) return;
  try {
    writeFileSync(`${cache}.${process.pid}`, script.createCachedData());
    renameSync(`${cache}.${process.pid}`, cache);
  } catch {
    // An installation that may not be written to starts a little later.
  }
}

// The optimiser shares the cores with the solver's threads, and deep inlining takes it longer than the code ever saves.
// V8 refuses bytecode that was saved under other flags.
if (cachedData) setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
else if (process.argv[2] === 'run') process.on('exit', saveBytecode);

const program = script.runInThisContext() as (require: NodeJS.Require, url: string) => void;
program(createRequire(filename), pathToFileURL(filename).href);
