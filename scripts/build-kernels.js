// Compiles each layer's AssemblyScript kernels to one WebAssembly module.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const LAYERS = ['solver', 'fem'];
// The modules share one memory, so each keeps its constants in a page of its own below the heap.
const PAGE = 65536;

async function compile(layer, memoryBase) {
  let binary;
  const { error, stderr } = await asc.main(
    [
      `${layer}/kernels/index.ts`,
      ...['--outFile', `${layer}.wasm`, '--debug', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
      ...['--enable', 'simd,threads', '--importMemory', '--sharedMemory', '--noExportMemory'],
      ...['--maximumMemory', '65536', '--memoryBase', String(memoryBase)],
    ],
    { writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw new Error(`${layer}/kernels does not compile:\n${stderr.toString()}`);
  return binary;
}

// Every call is inlined, so a kernel written once for any block size is specialised for each constant size.
function optimise(binary) {
  const module = binaryen.readBinary(binary);
  const { SIMD128, Atomics, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } =
    binaryen.Features;
  module.setFeatures(
    SIMD128 | Atomics | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals,
  );
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  binaryen.setLowMemoryUnused(true); // lets constant offsets fold into loads and stores
  binaryen.setAlwaysInlineMaxSize(100000);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}

export async function buildKernels() {
  for (const [index, layer] of LAYERS.entries()) {
    writeFileSync(`dist/${layer}.wasm`, optimise(await compile(layer, 1024 + index * PAGE)));
  }
}
