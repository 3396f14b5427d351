import { copyFileSync, existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { withFiles } from '../base/errors.ts';
import { makeFolder } from '../base/make-folder.ts';
import { packagedPath } from '../base/release.ts';
import { writeWhole } from '../base/whole-files.ts';
import { CaseDocument } from '../case/case-document.ts';
import { CASE_EXTENSIONS, caseName, readCaseText } from '../case/case-source.ts';
import { editCase } from '../case/edit-case.ts';
import { extensionOf } from '../formats/meshes/formats.ts';
import type { OpenCase } from './protocol/app-state.ts';

export type CaseText = Pick<OpenCase, 'name' | 'path' | 'hasFile' | 'text'> & Partial<OpenCase>;

export async function readCaseFile(path: string): Promise<CaseText> {
  const warnings: string[] = [];
  const { text } = await readCaseText(path, (doubt) => warnings.push(doubt));
  return { name: caseName(path), path, hasFile: true, text: text.replace(/\r+\n?/g, '\n'), warnings };
}

/** How a case at `casePath` names a file. */
export function pathFromCase(casePath: string, file: string): string {
  const near = relative(dirname(casePath), file).replaceAll('\\', '/');
  return near.startsWith('../../../') ? file : near;
}

export function meshFileOf(text: string): string | undefined {
  try {
    const { file } = (new CaseDocument('', text).data() as { mesh: { file: unknown } }).mesh;
    return typeof file === 'string' ? file.replaceAll('\\', '/') : undefined;
  } catch {
    return undefined; // a case with faults is saved as it is
  }
}

/** The text for the case's new place. An example's mesh is copied along, since an update would replace it. */
function moved({ path, text }: OpenCase, target: string): string {
  const file = meshFileOf(text);
  if (file === undefined || (dirname(path) === dirname(target) && !isAbsolute(file))) return text;
  let mesh = resolve(dirname(path), file);
  if (dirname(mesh) === packagedPath('examples') && existsSync(mesh)) {
    const copy = join(dirname(target), basename(mesh));
    if (!existsSync(copy)) copyFileSync(mesh, copy);
    if (readFileSync(copy).equals(readFileSync(mesh))) mesh = copy;
  }
  return editCase(text, [[['mesh', 'file'], pathFromCase(target, mesh)]]);
}

export function withCaseExtension(path: string): string {
  return CASE_EXTENSIONS.includes(extensionOf(path)) ? path : `${path}.yaml`;
}

/** Whether saving would lose something: another file, or changes that another program made to this one. */
export async function conflictAt(target: string, open: OpenCase): Promise<'exists' | 'changed' | undefined> {
  if (!existsSync(target)) return undefined;
  if (!open.hasFile || target !== open.path) return 'exists';
  return (await readCaseFile(target)).text === open.savedText ? undefined : 'changed';
}

/** Returns the text that was saved. A file that had Windows line ends keeps them. */
export function writeCaseFile(open: OpenCase, target: string): string {
  return withFiles(`save ${target}`, () => {
    makeFolder(dirname(target));
    const text = open.hasFile && target === open.path ? open.text : moved(open, target);
    const exists = existsSync(target);
    const lineEnd = exists && readFileSync(target).includes('\r\n') ? '\r\n' : '\n';
    writeWhole(exists ? realpathSync(target) : target, text.replaceAll('\n', lineEnd));
    return text;
  });
}
