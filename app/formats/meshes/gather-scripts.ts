// Reads a .geo script and all that it includes, and refuses what an untrusted one may not do.
import { realpathSync } from 'node:fs';
import { inspectScript, type Findings, type Reference } from '../../../meshes/geo/inspect.ts';
import { parseScript, type Script } from '../../../meshes/geo/tokens.ts';
import { MeshFileError } from '../../../meshes/reading/file-error.ts';
import { readText } from '../../base/text-file.ts';
import { extensionOf } from './formats.ts';
import { existingFile, pathFrom, readMeshBytes } from './named-file.ts';

const MAX_MEGABYTES = 50;
const MAX_FILES = 1000;
/** Every build of Gmsh reads these as data. It runs a file that it does not know as a script. */
const DATA = /^\.(step|stp|brep|iges|igs|stl|unv|vtk|mesh|bdf|nas|med|ply)$/;
const PROGRAM = /^\.(py|m|exe|pro|gz)$/;

export interface Source {
  readonly script: Script;
  readonly findings: Findings;
  /** The script, or the path of the data, that each reference leads to. A missing file has no entry. */
  readonly targets: Map<Reference, Source | string>;
}

function isData({ command }: Reference, path: string): boolean {
  if (!command.startsWith('Merge')) return command !== 'Include';
  const extension = extensionOf(path);
  if (extension !== '.msh' && extension !== '.pos') return DATA.test(extension);
  return /^\$(MeshFormat|PostFormat)/.test(readMeshBytes(path).toString('latin1', 0, 20));
}

/** The main script comes first. */
export async function gatherScripts(main: string, trust: boolean): Promise<Source[]> {
  const sources = new Map<string, Source>();
  const gather = async (path: string): Promise<Source> => {
    const script = parseScript(path, await readText(path, 'Gmsh script', MAX_MEGABYTES));
    const source: Source = { script, findings: inspectScript(script), targets: new Map() };
    const needTrust = (reason: string, line: number): void => {
      const fix = 'If you trust this file and all that it includes, run again with --trust';
      if (!trust) throw new MeshFileError(`${reason}. ${fix}`, path, line);
    };
    for (const { reason, line } of source.findings.hazards) needTrust(reason, line);
    if (sources.set(realpathSync(path), source).size > MAX_FILES)
      throw new MeshFileError(`the script includes over ${MAX_FILES} files. Is it the right file?`, path);
    for (const reference of source.findings.references) {
      const { name, command, at } = reference;
      const target = existingFile(pathFrom(path, name));
      if (command.startsWith('Merge') && PROGRAM.test(extensionOf(name)))
        needTrust('merging such a file runs another program', script.tokens[at].line);
      else if (target !== undefined && isData(reference, target)) source.targets.set(reference, target);
      else if (target !== undefined)
        source.targets.set(reference, sources.get(realpathSync(target)) ?? (await gather(target)));
    }
    return source;
  };
  await gather(main);
  return [...sources.values()];
}
