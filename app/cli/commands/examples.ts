import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError, withFiles } from '../../base/errors.ts';
import { makeFolder } from '../../base/make-folder.ts';
import { quote, suggest } from '../../base/suggest.ts';
import { exampleFiles, exampleNames, exampleTitle } from '../../case/examples.ts';
import { print, report, table } from '../terminal/terminal.ts';

export function listExamples(): void {
  print(table(exampleNames().map((name) => [name, exampleTitle(name)])));
  report('\nRun one with "crackfield run NAME", or copy it out to edit with "crackfield init NAME".');
}

export function copyExample(name: string, folder: string): void {
  const sources = exampleFiles(name);
  if (!sources) throw new InputError(`there is no example ${quote(name)}. ${suggest(name, exampleNames())}.`);
  const targets = sources.map((source) => join(folder, basename(source)));
  const taken = targets.find((each) => existsSync(each));
  if (taken) throw new InputError(`${taken} already exists. Move it away, or name another folder.`);
  const [target] = targets;
  withFiles(`write ${target}`, () => {
    makeFolder(folder);
    sources.forEach((source, index) => writeFileSync(targets[index], readFileSync(source), { flag: 'wx' }));
  });
  print(
    `Wrote ${targets.join(', ')}. Edit the case, then: crackfield run ${/\s/.test(target) ? `"${target}"` : target}`,
  );
}
