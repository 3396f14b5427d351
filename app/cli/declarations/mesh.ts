import type { Command } from 'commander';
import type { MeshFlags } from '../commands/mesh.ts';
import { setOption, trustOption } from './options.ts';

export function declareMesh(program: Command): void {
  program
    .command('mesh')
    .description("describe, draw or convert a mesh file, or a case's mesh")
    .argument('<file>', 'a .msh, .inp, .geo or CAD file, a case file, or the name of an example')
    .option('--out <file>', 'convert the mesh to .msh or .vtu, with its groups')
    .option('--picture <file>', 'draw the mesh and its groups as .png')
    .addOption(setOption())
    .addOption(trustOption())
    .option('--overwrite', 'replace files that are in the way')
    .option('--json', 'print the description as JSON')
    .action(async (file: string, flags: MeshFlags) =>
      (await import('../commands/mesh.ts')).meshCommand(file, flags),
    );
}
