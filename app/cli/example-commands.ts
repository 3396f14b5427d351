import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { exampleNames, examplePath, exampleTitle } from '../case/examples.ts';
import { quote, suggest } from '../case/suggest.ts';
import { InputError, withFiles } from '../errors.ts';
import { makeFolder } from '../make-folder.ts';
import { print, report, table } from './terminal.ts';

export function listExamples(): void {
  print(table(exampleNames().map((name) => [name, exampleTitle(name)])));
  report('\nRun one with "crackfield run NAME", or copy it out to edit with "crackfield init NAME".');
}

export function copyExample(name: string, folder: string): void {
  const source = examplePath(name);
  if (!source) throw new InputError(`there is no example ${quote(name)}. ${suggest(name, exampleNames())}.`);
  const target = join(folder, basename(source));
  if (existsSync(target))
    throw new InputError(`${target} already exists. Move it away, or name another folder.`);
  withFiles(`write ${target}`, () => {
    makeFolder(folder);
    writeFileSync(target, readFileSync(source), { flag: 'wx' });
  });
  print(`Wrote ${target}. Edit it, then: crackfield run ${/\s/.test(target) ? `"${target}"` : target}`);
}
