// Bundles the app into dist/app: its page, its command, its engine and its desktop shell.
import { copyFileSync, cpSync } from 'node:fs';
import { bundleApart, bundlePage, inputsOf } from './build-bundles.js';

const PAGE = 'dist/app/page';
/** It comes minified, and the page loads it only once there is something to plot. */
const PLOTLY = 'node_modules/plotly.js-basic-dist-min/plotly-basic.min.js';

/** Returns the files that went into the bundles. */
export async function buildApp() {
  const bundles = await Promise.all([
    bundlePage({ page: 'app/ui/main.tsx', styles: 'app/ui/styles/index.css' }, PAGE),
    bundleApart('app/cli/commands/app.ts', 'dist/app/command.cjs'),
    bundleApart('app/server/engine/main.ts', 'dist/app/engine.cjs'),
    bundleApart('app/desktop/main.ts', 'dist/app/desktop.cjs'),
  ]);
  cpSync('app/ui/public', PAGE, { recursive: true });
  copyFileSync(PLOTLY, `${PAGE}/plotly.js`);
  return [PLOTLY, ...inputsOf(bundles)];
}
