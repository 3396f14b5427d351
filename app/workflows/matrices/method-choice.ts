import { DENSE_ALGORITHMS, isDense } from '../../../solver/dense/algorithms.ts';
import { DIRECT_METHODS } from '../../../solver/methods/direct.ts';
import type { MethodChoice, MethodName } from '../../../solver/methods/methods.ts';
import { STRIP_METHODS } from '../../../solver/methods/strips.ts';
import { InputError } from '../../base/errors.ts';
import { CaseDocument } from '../../case/case-document.ts';
import { decompositionOptions, method as methodSchema } from '../../case/method-schema.ts';
import { plainWording } from '../../case/schema-parts.ts';

function parseOption(option: string): [key: string, value: unknown] {
  const split = option.indexOf('=');
  const key = option.slice(0, split).trim();
  if (split < 1)
    throw new InputError(`--option ${option}: write KEY=VALUE, such as --option ordering=natural.`);
  if (key === 'method') throw new InputError(`--option ${option}: name the method with --method.`);
  return [key, new CaseDocument(`--option ${key}`, option.slice(split + 1)).data()];
}

/** `--method` and `--option`, checked by the same schema as a method in a case file. */
export function parseMethodChoice(method: string, options: readonly string[]): MethodChoice {
  const written = { method, ...Object.fromEntries(options.map(parseOption)) };
  const [, asMap] = methodSchema.unwrap().options;
  const result = asMap.safeParse(written, { error: plainWording, reportInput: true, jitless: true });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const flag = path[0] === 'method' ? '--method' : ['--option', ...path].join(' ');
  throw new InputError(`${flag}: ${message}.`);
}

function optionsOf(method: MethodName): readonly string[] {
  if (isDense(method)) return DENSE_ALGORITHMS[method].options ?? [];
  if (method in DIRECT_METHODS) return ['maxIterations', 'partial'];
  if (method in STRIP_METHODS) return ['maxIterations', 'domains', 'lineLength'];
  if (method === 'layered') return ['maxIterations', ...Object.keys(decompositionOptions)];
  return method.startsWith('ic0') ? ['maxIterations', 'ordering'] : ['maxIterations'];
}

export const unusedOptions = ({ method, ...options }: MethodChoice): string[] =>
  Object.keys(options).filter((key) => !optionsOf(method).includes(key));
