// Node's hook for loading a TypeScript module.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';

export async function load(url, context, next) {
  const loader = /^file:.*\.(tsx?)$/.exec(url)?.[1];
  if (!loader) return next(url, context);
  const sourcefile = fileURLToPath(url);
  const { code } = await transform(readFileSync(sourcefile), {
    loader,
    sourcefile,
    sourcemap: 'inline',
    sourcesContent: false,
    target: `node${process.versions.node}`,
    jsx: 'automatic',
    jsxImportSource: 'preact',
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  });
  return { format: 'module', source: code, shortCircuit: true };
}
