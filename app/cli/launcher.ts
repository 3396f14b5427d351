#!/usr/bin/env node
// Starts the bundled program from the bytecode that the build saved for it, which spares V8 the parsing.
// On a Node.js other than the one that built it there is no such file, and the source is compiled as usual.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const filename = join(__dirname, 'program.js');
const cache = join(__dirname, `program-${process.version}-${process.platform}-${process.arch}.cache`);
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
// The optimiser shares the cores with the solver's threads. Deep inlining takes it longer than the code ever saves.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
const program = script.runInThisContext() as (require: NodeJS.Require, url: string) => void;
program(createRequire(filename), pathToFileURL(filename).href);
