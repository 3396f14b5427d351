import { InvalidArgumentError, type Command } from 'commander';
import { loadBundle } from '../../base/release.ts';
import type { appCommand, AppFlags } from '../commands/app.ts';
import { threadsOption, trustOption } from './options.ts';

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Give a whole number up to 65535, or 0 for any free port.');
  return Number(text);
}

export function declareApp(program: Command): void {
  program
    .command('app')
    .description('open the desktop app')
    .argument('[case|dir]', 'a case file, an example, a mesh, or the folder of a run or a sweep')
    .option('--no-open', 'open no window: only print the address of the app')
    .option('--port <n>', 'the port on this machine (default: any free one)', port)
    .addOption(threadsOption())
    .addOption(trustOption())
    .action((target: string | undefined, flags: AppFlags) =>
      loadBundle<{ appCommand: typeof appCommand }>('app/command').appCommand(target, flags),
    );
}
