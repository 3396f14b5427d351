// Compiles the AssemblyScript kernels to WebAssembly modules.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const MODULES = [
  { name: 'solver', entry: 'solver/kernels/exports/index.ts', flags: [] },
  { name: 'fem', entry: 'fem/kernels/index.ts', flags: ['--use', 'ISOPARAMETRIC=0'] },
  {
    name: 'fem-isoparametric',
    entry: 'fem/kernels/index.ts',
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
  'scripts/describe-kernels.js',
  'scripts/optimise-kernels.js',
  'node_modules/assemblyscript/package.json',
];

async function compile({ name, entry, flags, apart }, memoryBase) {
  const { default: asc } = await import('assemblyscript/asc');
  const { describeKernels } = await import('./describe-kernels.js');
  let binary, program, description;
  const describer = {
    afterInitialize: (given) => void (program = given),
    afterCompile: (module) => void (description = apart ? {} : describeKernels(program, module)),
  };
  const { error, stderr } = await asc.main(
    [
      entry,
      ...flags,
      ...['--outFile', `${name}.wasm`, '--debug', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
      ...(apart ? [] : ['--enable', 'simd,threads', '--sharedMemory', '--noExportMemory']),
      ...['--importMemory', '--maximumMemory', '65536', '--memoryBase', String(memoryBase)],
    ],
    { writeFile: (_name, contents) => void (binary = contents), transforms: [describer] },
  );
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString() || error.message}`);
  return { binary, description };
}

/** Of all that a module is made from. */
function fingerprint(entry) {
  const hash = createHash('sha256');
  const sources = new Set([join(entry)]);
  for (const file of sources) {
    const text = readFileSync(file, 'utf8');
    hash.update(text);
    for (const [, imported] of text.matchAll(/from ['"](\..+)['"]/g))
      sources.add(join(file, '..', `${imported}.ts`));
  }
  for (const tool of TOOLS) hash.update(readFileSync(tool));
  return hash.digest('hex').slice(0, 24);
}

function keep(cached, contents) {
  try {
    writeFileSync(`${cached}.${process.pid}`, contents);
    renameSync(`${cached}.${process.pid}`, cached);
  } catch {
    // On Windows a virus scanner may have the file open. The next build then compiles it again.
  }
}

async function build(module, memoryBase) {
  const cached = `${CACHE}/${module.name}-${fingerprint(module.entry)}.json`;
  if (existsSync(cached)) return JSON.parse(readFileSync(cached, 'utf8'));
  const { optimise } = await import('./optimise-kernels.js');
  const { binary, description } = await compile(module, memoryBase);
  const built = {
    ...description,
    code: Buffer.from(optimise(binary, { recursive: module.apart })).toString('base64'),
  };
  keep(cached, JSON.stringify(built));
  return built;
}

/** Writes each module, and dist/kernels.js, whose type is in solver/threads/kernels.d.ts. */
export async function buildKernels() {
  mkdirSync(CACHE, { recursive: true });
  const all = { records: {}, forms: {}, constants: {}, materials: {} };
  for (const [index, module] of MODULES.entries()) {
    const { code, records, forms, constants, materials } = await build(module, 1024 + index * PAGE);
    writeFileSync(`dist/${module.name}.wasm`, Buffer.from(code, 'base64'));
    if (module.apart) continue;
    for (const [name, layout] of Object.entries(records)) {
      if (JSON.stringify((all.records[name] ??= layout)) !== JSON.stringify(layout))
        throw new Error(`Two records are named ${name}`);
    }
    Object.assign(all.forms, forms);
    all.constants[module.name] = constants;
    all.materials = materials;
  }
  const exported = Object.entries(all).map(
    ([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`,
  );
  writeFileSync('dist/kernels.js', exported.join(''));
}
