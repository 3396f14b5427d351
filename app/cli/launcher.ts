#!/usr/bin/env node
// Starts the bundled program from the bytecode that the build saved for it, which spares V8 the parsing.
// On a Node.js other than the one that built it there is no such file, and the source is compiled as usual.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const url = new URL('program.js', import.meta.url);
const cache = new URL(`program-${process.version}-${process.platform}-${process.arch}.cache`, url);
const script = new Script(readFileSync(url, 'utf8'), {
  filename: fileURLToPath(url),
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
(script.runInThisContext() as (require: NodeJS.Require, url: string) => void)(createRequire(url), url.href);
