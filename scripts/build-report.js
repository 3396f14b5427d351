// Bundles `crackfield compare`, `crackfield report` and what a report runs in the browser, into dist/report.
import { bundleApart, bundlePage, inputsOf } from './build-bundles.js';

/** Returns the files that went into the bundles. */
export async function buildReport() {
  const bundles = await Promise.all([
    bundleApart('app/compare/command.ts', 'dist/report/compare.cjs'),
    bundleApart('app/report/command.ts', 'dist/report/report.cjs'),
    bundlePage(['app/report/browser/page.ts', 'app/report/browser/page.css'], 'dist/report'),
  ]);
  return inputsOf(bundles);
}
