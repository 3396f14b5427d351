// Files that the user names on the command line.
import { existsSync, realpathSync, statSync, type BigIntStats } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { InputError, withFiles } from '../base/errors.ts';
import { makeFolder } from '../base/make-folder.ts';
import { PARTIAL, writeWhole, type Content } from '../base/whole-files.ts';
import { extensionOf } from './meshes/formats.ts';

interface OutputRules {
  /** Such as `.png`, so that a slip in the arguments cannot replace a case or a table. By default, any. */
  endings?: readonly string[];
  /** Files that must survive, under whatever name or link. */
  inputs?: readonly string[];
  /** For a command that has --overwrite: whether it was given. */
  overwrite?: boolean;
}

const statOf = (path: string): BigIntStats | undefined =>
  statSync(path, { throwIfNoEntry: false, bigint: true });

/** Checks a file to be written, before any time is spent on what goes into it. */
export function assertWritable(path: string, { endings, inputs = [], overwrite = true }: OutputRules): void {
  const refusal = (cause: string): InputError =>
    new InputError(`cannot write ${path || 'the result'}: ${cause}.`);
  if (path === '') throw refusal('it has no name. Give it one');
  if (endings && !endings.includes(extensionOf(path)))
    throw refusal(`it has the wrong ending. End the name with ${endings.join(' or ')}`);
  withFiles(`write ${path}`, () => {
    for (const target of [path, path + PARTIAL].flatMap((each) => statOf(each) ?? [])) {
      if (!target.isFile()) throw refusal('it is a folder or a device. Name a file');
      const input = inputs.find(
        (each) => statOf(each)?.ino === target.ino && statOf(each)?.dev === target.dev,
      );
      if (input) throw refusal(`that would replace the input ${input}. Choose another name`);
    }
  });
  if (!overwrite && existsSync(path))
    throw refusal('it already exists. Choose another name, or replace it with --overwrite');
}

/** Makes its folder if need be. */
export function writeOutput(path: string, ...parts: Content[]): void {
  withFiles(`write ${path}`, () => {
    makeFolder(dirname(path));
    writeWhole(path, ...parts);
  });
}

/** Whether a path, which need not exist, is a folder or lies within it, through any links. */
export function isInside(path: string, folder: string): boolean {
  let existing = resolve(path);
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  return existsSync(folder) && (realpathSync(existing) + sep).startsWith(realpathSync(folder) + sep);
}
