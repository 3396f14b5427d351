// Compiles the AssemblyScript kernels to WebAssembly modules.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const MODULES = [
  { name: 'solver', entry: 'solver/kernels/exports/index.ts', flags: [] },
  { name: 'fem', entry: 'fem/kernels/index.ts', flags: ['--use', 'ISOPARAMETRIC=0'] },
  {
    name: 'fem-isoparametric',
    entry: 'fem/kernels/isoparametric/index.ts',
    flags: ['--use', 'ISOPARAMETRIC=1'],
  },
  { name: 'graphs', entry: 'solver/kernels/graphs/index.ts', flags: [], apart: true },
];
// The modules share one memory, so each keeps its constants in a page of its own below the heap.
// One that stands `apart` has its own memory, and is recursive, so only its small functions are inlined.
const PAGE = 65536;
const CACHE = 'node_modules/.cache/crackfield';
const TOOLS = [
  'scripts/build-kernels.js',
  'scripts/optimise-kernels.js',
  'node_modules/assemblyscript/package.json',
];

async function compile({ name, entry, flags, apart }, memoryBase) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(
    [
      entry,
      ...flags,
      ...['--outFile', `${name}.wasm`, '--debug', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
      ...(apart ? [] : ['--enable', 'simd,threads', '--sharedMemory', '--noExportMemory']),
      ...['--importMemory', '--maximumMemory', '65536', '--memoryBase', String(memoryBase)],
    ],
    { writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return binary;
}

/** Of all that a module is made from. */
function fingerprint(entry) {
  const hash = createHash('sha256');
  const sources = new Set([join(entry)]);
  for (const file of sources) {
    const text = readFileSync(file, 'utf8');
    hash.update(text);
    for (const [, imported] of text.matchAll(/from '(\..+)'/g))
      sources.add(join(file, '..', `${imported}.ts`));
  }
  for (const tool of TOOLS) hash.update(readFileSync(tool));
  return hash.digest('hex').slice(0, 24);
}

function keep(built, cached) {
  try {
    copyFileSync(built, `${cached}.${process.pid}`);
    renameSync(`${cached}.${process.pid}`, cached);
  } catch {
    // On Windows a virus scanner may have the file open. The next build then compiles it again.
  }
}

export async function buildKernels() {
  mkdirSync(CACHE, { recursive: true });
  for (const [index, module] of MODULES.entries()) {
    const cached = `${CACHE}/${module.name}-${fingerprint(module.entry)}.wasm`;
    const target = `dist/${module.name}.wasm`;
    if (existsSync(cached)) copyFileSync(cached, target);
    else {
      const { optimise } = await import('./optimise-kernels.js');
      const binary = await compile(module, 1024 + index * PAGE);
      writeFileSync(target, optimise(binary, { recursive: module.apart }));
      keep(target, cached);
    }
  }
}
