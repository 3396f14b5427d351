#!/usr/bin/env node
// Starts the bundled program from its saved bytecode, which spares V8 the parsing. Bytecode suits one Node.js only, so
// the first run on each saves its own. The build makes such a run.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import {
  ADDRESS_LIMIT,
  describeAddressLimit,
  LEAST_ADDRESS_LIMIT,
} from '../../solver/threads/address-space.ts';
import { EXIT } from '../base/exit-codes.ts';
import { relaunchIfNeeded } from './relaunch.ts';

const filename = join(__dirname, 'program.js');
const cache = join(__dirname, `program-${process.version}-${process.platform}-${process.arch}.cache`);

function saveBytecode(script: Script): void {
  const partial = `${cache}.${process.pid}`;
  try {
    writeFileSync(partial, script.createCachedData());
    try {
      renameSync(partial, cache);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch {
    // An installation that may not be written to starts a little later.
  }
}

function start(): void {
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  // The optimiser shares the cores with the solver's threads, and deep inlining takes it longer than the code ever
  // saves. V8 refuses bytecode that was saved under other flags.
  if (cachedData) setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  else if (process.argv[2] === 'run' && ADDRESS_LIMIT === Infinity)
    process.on('exit', (code) => code === EXIT.done && saveBytecode(script));

  const program = script.runInThisContext() as (require: NodeJS.Require, url: string) => void;
  program(createRequire(filename), pathToFileURL(filename).href);
}

if (ADDRESS_LIMIT < LEAST_ADDRESS_LIMIT) {
  console.error(
    `error: ${describeAddressLimit()}, and crackfield needs ${LEAST_ADDRESS_LIMIT / 2 ** 30} GiB or more. Raise the limit.`,
  );
  process.exitCode = EXIT.badInput;
} else if (!relaunchIfNeeded(__filename, process.argv.slice(2))) start();
