// Bundles the command line, the library and the worker. One file starts far sooner than its modules would.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';

const LIBRARIES = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);

function bundle(entry, outfile, options) {
  return build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['electron', ...LIBRARIES],
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    ...options,
  });
}

/** A CommonJS bundle that is loaded only by the command that needs it. */
export function bundleApart(entry, outfile) {
  return bundle(entry, outfile, {
    format: 'cjs',
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  });
}

/** A page's script and styles, with its font inside. */
export function bundlePage(entryPoints, outdir) {
  const options = { bundle: true, format: 'iife', target: 'es2022', minify: true, metafile: true };
  return build({ entryPoints, outdir, loader: { '.woff2': 'dataurl' }, ...options });
}

export const inputsOf = (bundles) => bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));

/** The launcher saves the bytecode of all that its first run has used. A mesh file with a slit uses the most checks. */
function saveBytecode() {
  const out = mkdtempSync(join(tmpdir(), 'crackfield-build-'));
  const run = ['dist/cli.cjs', 'run', 'notched-tension', '--steps', '2', '--out', out];
  execFileSync(process.execPath, run, { stdio: ['ignore', 'ignore', 'pipe'] });
  rmSync(out, { recursive: true });
}

/** The function that app/cli/launcher.ts calls. */
async function bundleProgram() {
  const result = await bundle('app/cli/main.ts', 'dist/program.js', {
    format: 'cjs',
    define: { 'import.meta.url': 'programUrl' },
    supported: { 'dynamic-import': false },
    banner: { js: '(function (require, programUrl) {' },
    footer: { js: '})' },
  });
  // One wide character, in a regular expression, would double the size of the source in memory.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync('dist/program.js', readFileSync('dist/program.js', 'utf8').replace(/[^\0-~]/g, escape));
  saveBytecode();
  return result;
}

/** Returns the files that went into the bundles. */
export async function buildBundles() {
  await bundle('app/cli/launcher.ts', 'dist/cli.cjs', { format: 'cjs' });
  chmodSync('dist/cli.cjs', 0o755);
  await bundle('solver/threads/worker.ts', 'dist/worker.cjs', { format: 'cjs' });
  await bundle('app/index.ts', 'dist/index.js', {
    format: 'esm',
    // Bundled CommonJS packages require Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });
  return inputsOf([await bundleProgram()]);
}
