// From what the user names to the text of a case.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Warn } from '../../meshes/warn.ts';
import { InputError } from '../base/errors.ts';
import { suggest } from '../base/suggest.ts';
import { isFolder, readText } from '../base/text-file.ts';
import { FILES, SWEEP_PLAN } from '../formats/folder-layout.ts';
import { extensionOf, MESH_EXTENSIONS } from '../formats/meshes/formats.ts';
import { exampleNames, examplePath } from './examples.ts';

/** A case file, a built-in example or a result folder; or a case's text, to be read as if saved at `path`. */
export type CaseSource = string | { readonly path: string; readonly text: string };

export const CASE_EXTENSIONS = ['.yaml', '.yml', '.json'];
const MAX_MEGABYTES = 1;

export function caseName(source: CaseSource): string {
  const path = typeof source === 'string' ? source : source.path;
  return basename(resolve(path), extname(path));
}

function locate(name: string, warn: Warn): string {
  if (existsSync(name) && !isFolder(name)) return name;
  const example = examplePath(name);
  const own = CASE_EXTENSIONS.map((extension) => name + extension).find(
    (path) => existsSync(path) && !isFolder(path),
  );
  if (example) {
    if (own && !readFileSync(own).equals(readFileSync(example)))
      warn(`${name} is the built-in example, not the file ${own}. For that, give its whole name`);
    return example;
  }
  if (existsSync(join(name, FILES.case))) return join(name, FILES.case);
  if (existsSync(join(name, SWEEP_PLAN)))
    throw new InputError(
      `${name} holds a sweep. Name one of its runs, or go on with crackfield sweep --resume.`,
    );
  const cause = isFolder(name)
    ? `this folder has no ${FILES.case}`
    : `there is no such file in ${dirname(resolve(name))}`;
  const fix = own
    ? `Did you mean "${own}"?`
    : `Check the path, or name an example. ${suggest(caseName(name), exampleNames())}.`;
  throw new InputError(`${name}: ${cause}. ${fix}`);
}

export async function readCaseText(source: CaseSource, warn: Warn): Promise<{ path: string; text: string }> {
  if (typeof source !== 'string') return source;
  const path = locate(source, warn);
  if (MESH_EXTENSIONS.includes(extensionOf(path))) {
    throw new InputError(
      `${path} is a mesh or a geometry, not a case. Name it as mesh.file in a case, or describe it with crackfield mesh.`,
    );
  }
  const text = await readText(path, 'case file', MAX_MEGABYTES, warn);
  if (text.includes('\0')) throw new InputError(`${path} is not a text file. Name a case, in YAML or JSON.`);
  return { path, text };
}
