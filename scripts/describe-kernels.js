// What TypeScript must know of a module of kernels, taken from the compiler, so that it is written only once.
import binaryen from 'assemblyscript/binaryen';

const MATERIALS = 'fem/kernels/materials/';

const fieldsOf = ({ members }) =>
  [...(members?.values() ?? [])].flatMap(({ instance }) => (instance?.isField ? [instance] : []));

const layoutOf = (record) => ({
  bytes: record.nextMemoryOffset,
  fields: fieldsOf(record).map(({ name, memoryOffset, type }) => ({
    name,
    offset: memoryOffset,
    isReal: type.isFloatValue,
  })),
});

/** The text of the one-line comment above a field. */
function commentOn({ identifierNode: { range } }) {
  const comment = /\/\*\* (.*) \*\/\s*$/.exec(range.source.text.slice(0, range.start));
  return comment?.[1].replace(/\.$/, '');
}

function describeMaterial(name, { parent: file }, program) {
  const classOf = (className) => {
    const prototype = file.members.get(className);
    return prototype && program.resolver.resolveClass(prototype, null);
  };
  const parameters = fieldsOf(classOf('Parameters') ?? {});
  if (parameters.length === 0 || parameters.some(({ type }) => type.toString() !== 'f64'))
    throw new Error(`${file.name}.ts must have a class Parameters, with one f64 field or more and no others`);
  return {
    name,
    parameters: Object.fromEntries(parameters.map((field) => [field.name, commentOn(field) ?? field.name])),
    stateReals: Math.ceil((classOf('State')?.nextMemoryOffset ?? 0) / 8),
    takesSplits: Boolean(file.members.get('TAKES_SPLITS')?.constantIntegerValue.low),
  };
}

/** Takes the compiler's program and its module. */
export function describeKernels(program, module) {
  const [records, forms, constants] = [{}, {}, {}];
  for (const element of program.instancesByName.values()) {
    if (!element.type?.isUnmanaged || !element.type.classReference || element.nextMemoryOffset === undefined)
      continue;
    if (element.internalName.startsWith('~lib') || ['Parameters', 'State'].includes(element.name)) continue;
    if (element.name in records) throw new Error(`Two records are named ${element.name}`);
    records[element.name] = layoutOf(element);
  }
  for (let index = 0; index < module.getNumExports(); index++) {
    const { kind, name, value } = binaryen.getExportInfo(module.getExportByIndex(index));
    if (kind === binaryen.ExternalGlobal)
      constants[name] = binaryen.getExpressionInfo(
        binaryen.getGlobalInfo(module.getGlobal(value)).init,
      ).value;
    const types =
      kind === binaryen.ExternalFunction && program.instancesByName.get(value).signature.parameterTypes;
    if (types?.length === 3 && types[2].classReference) forms[name] = types[2].classReference.name;
  }
  const registered = program.filesByName.get(`${MATERIALS}index`)?.exports ?? [];
  const materials = [...registered].map(([name, element]) => describeMaterial(name, element, program));
  const large = materials.find(({ stateReals }) => stateReals > constants.MOST_STATE);
  if (large)
    throw new Error(`The State of the material ${large.name} has over ${constants.MOST_STATE} reals`);
  return { records, forms, constants, materials };
}
