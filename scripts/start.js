// Opens the app where there is a display. Elsewhere it runs the panel example, into a folder that is new.
import { createRequire } from 'node:module';

const EXAMPLE = 'mode3-panel';
const { hasDisplay, nextFolder } = createRequire(import.meta.url)('../dist/app/command.cjs');

const command = hasDisplay() ? ['app'] : ['run', EXAMPLE, '--out', nextFolder(`${EXAMPLE}-results`)];
process.argv.splice(2, 0, ...command);
await import('../dist/cli.cjs');
