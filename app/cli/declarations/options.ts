// The arguments and flags that several commands take.
import { InvalidArgumentError, Option } from 'commander';

export function count(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1)
    throw new InvalidArgumentError('Give a whole number, from 1 up.');
  return Number(text);
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const CASE = ['<case>', 'a case file, the name of an example, or a result folder'] as const;
export const setOption = (): Option =>
  new Option(
    '--set <path=value>',
    'change a value of the case, such as materials.0.Gc=3; repeatable',
  ).argParser(repeated);
export const threadsOption = (): Option =>
  new Option('--threads <n>', 'threads to use (default: as many cores as the problem can use)').argParser(
    count,
  );

export const strictOption = (): Option =>
  new Option('--strict', 'make an error of any warning that casts doubt on the answer');

export const trustOption = (): Option => new Option('--trust', 'let a .geo file run shell commands');
