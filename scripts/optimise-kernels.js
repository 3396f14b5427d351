// Specialises and optimises a compiled module of kernels.
import binaryen from 'assemblyscript/binaryen';

const FEATURES = [
  'SIMD128',
  'Atomics',
  'BulkMemory',
  'BulkMemoryOpt',
  'SignExt',
  'NontrappingFPToInt',
  'MutableGlobals',
];
const VARIANT = '.variant';

/** The calls within an expression, but not within a loop or another call. */
function outerCalls(expression) {
  if (!expression || binaryen.getExpressionId(expression) === binaryen.UnreachableId) return [];
  const { id, children = [], ifTrue, ifFalse, value } = binaryen.getExpressionInfo(expression);
  if (id === binaryen.CallId) return [expression];
  const holdsValue = [binaryen.ReturnId, binaryen.LocalSetId, binaryen.DropId].includes(id);
  return [...children, ifTrue, ifFalse, holdsValue && value].flatMap(outerCalls);
}

const constantOf = (operand) =>
  binaryen.getExpressionId(operand) === binaryen.ConstId &&
  binaryen.getExpressionType(operand) === binaryen.i32
    ? binaryen.getExpressionInfo(operand).value
    : undefined;

/** Sends a call through a new function, in which its constant arguments are written out. */
function callThroughVariant(module, call, name) {
  const { target, operands, type } = binaryen.getExpressionInfo(call);
  const types = operands.map(binaryen.getExpressionType);
  const passed = operands.map((operand, index) =>
    constantOf(operand) === undefined
      ? module.local.get(index, types[index])
      : module.copyExpression(operand),
  );
  module.addFunction(name, binaryen.createType(types), type, [], module.call(target, passed, type));
  binaryen.Call.setTarget(call, name);
}

/**
 * A kernel that calls one function with several first arguments, such as block sizes, gets a function for each.
 * V8 compiles a function at its first call, so a run then pays only for the sizes that it has.
 */
function separateVariants(module) {
  for (let index = 0; index < module.getNumExports(); index++) {
    const { kind, name, value } = binaryen.getExportInfo(module.getExportByIndex(index));
    if (kind !== binaryen.ExternalFunction) continue;
    const calls = outerCalls(binaryen.getFunctionInfo(module.getFunction(value)).body)
      .map((call) => ({ call, ...binaryen.getExpressionInfo(call) }))
      .filter(({ operands }) => operands.length > 0 && constantOf(operands[0]) !== undefined);
    calls.forEach(({ call, target }, number) => {
      if (calls.filter((other) => other.target === target).length > 1)
        callThroughVariant(module, call, `${name}${VARIANT}${number}`);
    });
  }
  binaryen.setPassArgument('no-inline', `*${VARIANT}*`);
  module.runPasses(['no-inline']);
}

/** Inlines every other call, so a loop written once for any block size is specialised for each constant size. */
export function optimise(binary, { recursive }) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(FEATURES.reduce((all, name) => all | binaryen.Features[name], 0));
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  binaryen.setLowMemoryUnused(true); // lets constant offsets fold into loads and stores
  binaryen.setAlwaysInlineMaxSize(recursive ? 40 : 100000);
  separateVariants(module);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}
