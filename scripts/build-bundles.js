// Bundles the command line, the library and the worker. One file starts far sooner than its modules would.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

export function bundle(entry, outfile, options) {
  return build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies),
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    ...options,
  });
}

/** The function that app/cli/launcher.ts calls, and its bytecode. */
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
  execFileSync(process.execPath, ['scripts/save-bytecode.js'], { stdio: ['ignore', 'ignore', 'pipe'] });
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
  return Object.keys((await bundleProgram()).metafile.inputs);
}
