// Orders and cuts graphs. This module has a memory of its own, and runs on the calling thread alone.
export { dissect } from './nested-dissection';
export { split } from './split';
export { ints } from './stack';
export { wholeGraph } from './weighted-graph';
