// Runs the panel example into a folder that is new, so that `npm start` never meets earlier results.
import { existsSync } from 'node:fs';

const EXAMPLE = 'mode3-panel';

let folder = `${EXAMPLE}-results`;
for (let attempt = 2; existsSync(folder); attempt++) folder = `${EXAMPLE}-results-${attempt}`;
process.argv.splice(2, 0, 'run', EXAMPLE, '--out', folder);
await import('../dist/cli.cjs');
