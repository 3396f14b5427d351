// Bundles `crackfield compare`, `crackfield report` and what a report runs in the browser, into dist/report.
import { bundleApart, bundlePage, inputsOf } from './build-bundles.js';

/** Returns the files that went into the bundles. */
export async function buildReport() {
  const bundles = await Promise.all([
    bundleApart('app/cli/commands/compare.ts', 'dist/report/compare.cjs'),
    bundleApart('app/workflows/report/write-report.tsx', 'dist/report/report.cjs'),
    bundlePage(
      ['app/workflows/report/browser/page.ts', 'app/workflows/report/browser/page.css'],
      'dist/report',
    ),
  ]);
  return inputsOf(bundles);
}
