// Bundles the command line, the library and the worker. One file starts far sooner than its modules would.
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

function bundle(entry, outfile, options) {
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

/** The function that app/cli/launcher.ts calls, and its bytecode with every inner function compiled. */
async function bundleProgram() {
  const result = await bundle('app/cli/main.ts', 'dist/program.js', {
    format: 'cjs',
    define: { 'import.meta.url': 'programUrl' },
    supported: { 'dynamic-import': false },
    banner: { js: '(function (require, programUrl) {' },
    footer: { js: '})' },
  });
  setFlagsFromString('--no-lazy');
  const script = new Script(readFileSync('dist/program.js', 'utf8'), { filename: 'program.js' });
  setFlagsFromString('--lazy');
  writeFileSync(
    `dist/program-${process.version}-${process.platform}-${process.arch}.cache`,
    script.createCachedData(),
  );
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
