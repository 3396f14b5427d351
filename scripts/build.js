// Builds dist/: the kernels, the bundled program, the library's types, and the case file's JSON Schema.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tsImport } from 'tsx/esm/api';
import ts from 'typescript';
import { buildApp } from './build-app.js';
import { buildBundles } from './build-bundles.js';
import { buildKernels } from './build-kernels.js';
import { buildReport } from './build-report.js';

const FONT_PACKAGE = 'node_modules/@fontsource/inter';
const PUBLIC_TYPES = ['app/index.ts', 'app/base/api.ts', 'app/base/errors.ts', 'fem/model/errors.ts'];

function writeLicences(bundledFiles) {
  const folders = bundledFiles
    .map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0])
    .filter(Boolean);
  const notices = [...new Set([...folders, FONT_PACKAGE])].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
  writeFileSync('dist/THIRD-PARTY-LICENCES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
}

function writeTypes() {
  for (const file of PUBLIC_TYPES) {
    // The published types lie side by side, wherever their sources are.
    const target = join('dist/types', file.replace('/base/', '/').replace(/\.ts$/, '.d.ts'));
    const { outputText } = ts.transpileDeclaration(readFileSync(file, 'utf8'), { fileName: file });
    mkdirSync(join(target, '..'), { recursive: true });
    writeFileSync(target, outputText.replaceAll('/base/', '/').replaceAll(".ts';", ".js';"));
  }
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await buildKernels();
copyFileSync(`${FONT_PACKAGE}/files/inter-latin-400-normal.woff2`, 'dist/inter.woff2');
writeLicences([...(await buildBundles()), ...(await buildApp()), ...(await buildReport())]);
writeTypes();
const { caseJsonSchema } = await tsImport('../app/case/schema.ts', import.meta.url);
writeFileSync('dist/case.schema.json', JSON.stringify(caseJsonSchema(), null, 2));
