// Prepares a .geo script for Gmsh. An untrusted one runs as a checked copy in a folder of our own, with copies of
// the files that it names, so Gmsh can pick up nothing else. A trusted one runs where it is.
import { randomUUID } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Reference } from '../../../meshes/geo/inspect.ts';
import { mentions, parameterEdits } from '../../../meshes/geo/parameters.ts';
import { edited, scriptText, type Edit } from '../../../meshes/geo/tokens.ts';
import { listed } from '../../../meshes/reading/text.ts';
import type { Warn } from '../../../meshes/warn.ts';
import { withFiles } from '../../base/errors.ts';
import { extensionOf } from './formats.ts';
import { gatherScripts, type Source } from './gather-scripts.ts';
import { readMeshBytes } from './named-file.ts';

export interface Staging {
  readonly folder: string;
  /** The original of each copy that was made. All copies are to be removed afterwards. */
  readonly originals: Map<string, string>;
}

export interface StagedScript {
  /** The file to give to Gmsh. */
  readonly path: string;
  /** The parameters that the scripts may use. */
  readonly used: string[];
}

/** Copies have names of our own, since a user's could hide a command. */
function nameCopy({ folder, originals }: Staging, original: string, extension: string): string {
  const copy = join(
    folder,
    `.crackfield-${randomUUID()}${/^\.[a-z]{1,4}$/.test(extension) ? extension : ''}`,
  );
  originals.set(copy, original);
  return copy;
}

/** A missing file gets a name too, for Gmsh to report if the script does reach it. */
function copyData(staging: Staging, { command, name }: Reference, path?: string): string {
  const copy = nameCopy(staging, path ?? name, extensionOf(path ?? ''));
  if (path !== undefined) writeFileSync(copy, command === 'FileExists' ? '' : readMeshBytes(path));
  return copy;
}

function warnOfOmissions({ script: { path }, findings }: Source, warn: Warn): void {
  const dropped = new Set(findings.outputs.map(({ command }) => command));
  if (dropped.size > 0)
    warn(`${listed(dropped)} in ${path} would write files, and so is left out without --trust`, 'harmless');
  if (existsSync(`${path}.opt`)) warn(`${path}.opt is not read without --trust`);
}

/** Whether the script may include files that we have not seen. */
const reachesFurther = ({ findings, targets }: Source): boolean =>
  findings.hazards.length > 0 || targets.size < findings.references.length;

export async function stageScript(
  main: string,
  staging: Staging,
  trust: boolean,
  parameters: ReadonlyMap<string, number>,
  warn: Warn,
): Promise<StagedScript> {
  const sources = await gatherScripts(main, trust);
  const scripts = sources.map(({ script }) => script);
  const used = [...parameters.keys()].filter(
    (name) => (trust && sources.some(reachesFurther)) || mentions(scripts, name),
  );
  const overrides = parameterEdits(scripts, parameters, warn);
  const changesTo = ({ script, findings }: Source): Edit[] => [
    ...(overrides.get(script) ?? []),
    ...findings.exits,
    ...(trust ? [] : findings.outputs),
  ];
  if (trust && sources.every((source) => changesTo(source).length === 0))
    return { path: resolve(main), used };

  const copies = scripts.map(({ path }) =>
    nameCopy(trust ? { ...staging, folder: dirname(resolve(path)) } : staging, path, '.geo'),
  );
  const redirect = (reference: Reference, target?: Source | string): Edit[] => {
    if (trust && typeof target !== 'object') return [];
    const copy =
      typeof target === 'object' ? copies[sources.indexOf(target)] : copyData(staging, reference, target);
    const name = trust ? copy.replaceAll('\\', '/') : basename(copy);
    return [{ start: reference.at, end: reference.at + 1, text: `"${name}"` }];
  };
  sources.forEach((source, index) => {
    const { script, findings, targets } = source;
    const redirections = findings.references.flatMap((reference) =>
      redirect(reference, targets.get(reference)),
    );
    const text = scriptText(edited(script.tokens, [...changesTo(source), ...redirections]));
    withFiles(`write a working copy of ${script.path}`, () => writeFileSync(copies[index], text));
    if (!trust) warnOfOmissions(source, warn);
  });
  return { path: copies[0], used };
}
