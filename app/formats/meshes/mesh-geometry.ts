// Meshes a .geo script or a CAD file.
import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { MeshError } from '../../../meshes/mesh.ts';
import { MeshFileError } from '../../../meshes/reading/file-error.ts';
import { listed } from '../../../meshes/reading/text.ts';
import { removeWhenFree } from '../../base/busy-files.ts';
import { withScratchFolder } from '../../base/scratch-folder.ts';
import { extensionOf } from './formats.ts';
import { runGmsh } from './gmsh-program.ts';
import { readMeshBytes } from './named-file.ts';
import type { MeshFileOptions } from './options.ts';
import { stageScript, type StagedScript, type Staging } from './stage-script.ts';

const FINISH = 'crackfield-finish.geo';
const DEFAULT_TIME_LIMIT = 120;
const MAX_MESSAGES = 3;
const CELLS_PER_CIRCLE = 16;
/** Small fillets may take cells down to this part of `size`. */
const FINEST = 0.1;

/** Bodies that touch are glued, so that they share their nodes. */
const cadScript = (file: string, size?: number): string => `SetFactory("OpenCASCADE");
Merge "${file}";
volumes() = Volume{:}; surfaces() = Surface{:};
If (#volumes() > 1)
  BooleanFragments{ Volume{:}; Delete; }{}
ElseIf (#volumes() == 0 && #surfaces() > 1)
  BooleanFragments{ Surface{:}; Delete; }{}
EndIf
Mesh.MeshSizeFromCurvature = ${CELLS_PER_CIRCLE};
${size === undefined ? '' : `Mesh.MeshSizeFromPoints = 0; Mesh.MeshSizeMin = ${FINEST * size};`}
`;

/** Once any physical group has cells, Gmsh saves no others. A shape that borders on the saved ones was likely meant. */
const leftOutCheck = (kind: 'Surface' | 'Volume'): string => `crackfieldNamed() = Physical ${kind}{:};
If (#crackfieldNamed() > 0 && Mesh.SaveAll == 0)
  crackfieldKept() = Abs(Physical ${kind}{crackfieldNamed()});
  crackfieldLeft() = ${kind}{:};
  crackfieldLeft() -= {crackfieldKept()};
  If (#crackfieldLeft() > 0)
    crackfieldRim() = Unique(Abs(Boundary{ ${kind}{crackfieldLeft()}; }));
    crackfieldFree() = crackfieldRim();
    crackfieldFree() -= Abs(Boundary{ ${kind}{crackfieldKept()}; });
    If (#crackfieldFree() < #crackfieldRim())
      Warning("${kind} %g is in no physical group, so it is left out of the part that it borders. Add it to a Physical ${kind}, or Delete it if that is meant", crackfieldLeft(0));
    EndIf
  EndIf
EndIf`;

/** Runs after the user's script. A mesh that the script has made itself, and perhaps refined or cracked, is kept. */
const finishingScript = (size?: number): string => `${size === undefined ? '' : `Mesh.MeshSizeMax = ${size};`}
crackfieldVolumes() = Volume{:};
If (Mesh.NbTetrahedra + Mesh.NbHexahedra + Mesh.NbPrisms + Mesh.NbPyramids == 0)
  If (#crackfieldVolumes() > 0 || Mesh.NbTriangles + Mesh.NbQuadrangles == 0)
    Mesh 3;
  EndIf
EndIf
If (#crackfieldVolumes() > 0)
${leftOutCheck('Volume')}
Else
${leftOutCheck('Surface')}
EndIf
Mesh.Format = 1; Mesh.MshFileVersion = 4.1; Mesh.Binary = 1; Mesh.PartitionSplitMeshFiles = 0;
Save "mesh.msh";
`;

/** The last word on whether a parameter held, whatever the script did that could not be seen beforehand. */
const parameterCheck = ([name, value]: [string, number]): string => `If (Exists(S2N["${name}"]))
  If (S2N["${name}"] != ${value})
    Error("the script changes the parameter ${name}, so the case's value cannot hold: assign it with DefineConstant");
  EndIf
EndIf
`;

function stageCad(path: string, { folder, originals }: Staging, size?: number): string {
  const [copy, script] = [`shape${extensionOf(path)}`, 'shape.geo'].map((name) => join(folder, name));
  writeFileSync(copy, readMeshBytes(path));
  writeFileSync(script, cadScript(basename(copy), size));
  originals.set(copy, path);
  return script;
}

function failure(errors: string[], isScript: boolean): MeshError {
  const located = isScript ? /^'(.*)', line (\d+) ?: (.*)/.exec(errors[0]) : null;
  if (located && basename(located[1]) === FINISH) return new MeshError(located[3]);
  if (located)
    return new MeshFileError(
      `Gmsh reports: ${located[3]}. Correct the script`,
      located[1],
      Number(located[2]),
    );
  if (/^Physical group \d+ \(dimension \d\) is empty/.test(errors[0]))
    return new MeshError(
      `Gmsh failed: ${errors[0]}. Plugin(Crack) splits a mesh that is already there: put Mesh 2; before it, or Mesh 3; for a solid, and check the number of its PhysicalGroup`,
    );
  const fix = isScript
    ? 'Open the script in Gmsh to see where'
    : 'Export the file again, or try another mesh.size';
  return new MeshError(`Gmsh failed: ${errors.slice(0, MAX_MESSAGES).join('; ')}. ${fix}`);
}

async function meshIn(staging: Staging, path: string, options: MeshFileOptions): Promise<Buffer> {
  const { folder, originals } = staging;
  const { size, timeLimit = DEFAULT_TIME_LIMIT, trust = false, signal, warn } = options;
  const parameters = options.parameters ?? new Map<string, number>();
  const isScript = extensionOf(path) === '.geo';
  const input: StagedScript = isScript
    ? await stageScript(path, staging, trust, parameters, warn)
    : { path: stageCad(path, staging, size), used: [] };
  options.onUnused?.([...parameters.keys()].filter((name) => !input.used.includes(name)));
  const [finish, output] = [FINISH, 'mesh.msh'].map((name) => join(folder, name));
  const passed = [...parameters].filter(([name]) => input.used.includes(name));
  writeFileSync(finish, passed.map(parameterCheck).join('') + finishingScript(size));
  const numbers = passed.flatMap(([name, value]) => ['-setnumber', name, String(value)]);
  const args = [
    input.path,
    finish,
    ...numbers,
    ...(size === undefined ? [] : ['-clmax', String(size)]),
    '-parse_and_exit',
  ];
  const { errors, warnings } = await runGmsh({
    args,
    cwd: dirname(input.path),
    home: folder,
    timeLimit,
    signal,
  });

  const inUserTerms = (message: string): string =>
    [...originals].reduce((text, [copy, original]) => text.replaceAll(copy, () => original), message);
  if (errors.length > 0) throw failure(errors.map(inUserTerms), isScript);
  if (!existsSync(output)) throw failure(['it saved no mesh'], isScript);
  if (warnings.length > 0) warn(`Gmsh warns: ${listed(warnings.map(inUserTerms), MAX_MESSAGES)}`);
  return readMeshBytes(output);
}

/** The .msh file that Gmsh makes. Its coordinates are not scaled, and neither is `size`. */
export function meshGeometry(path: string, options: MeshFileOptions): Promise<Buffer> {
  const originals = new Map<string, string>();
  return withScratchFolder((folder) => meshIn({ folder, originals }, path, options)).finally(() => {
    for (const copy of originals.keys()) removeWhenFree(copy);
  });
}
