import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { PLATE, readTable, scratchFolder, writeCase } from '../cases.ts';

// It builds the whole program again, so only CI runs it.
test.runIf(process.env.CI)(
  'the material of docs/architecture.md takes one file and one line',
  { timeout: 400_000 },
  () => {
    const copy = scratchFolder();
    for (const name of [
      'app',
      'fem',
      'meshes',
      'solver',
      'scripts',
      'examples',
      'docs',
      'package.json',
      'tsconfig.json',
    ])
      cpSync(name, join(copy, name), { recursive: true });
    symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
    const section = readFileSync('docs/architecture.md', 'utf8').split('## Adding a material')[1];
    const [file, line] = [...section.matchAll(/```ts\n([^`]*)```/g)].map(([, code]) => code);
    writeFileSync(join(copy, 'fem/kernels/materials/fibres.ts'), file);
    appendFileSync(join(copy, 'fem/kernels/materials/index.ts'), line);
    const node = (...args) => execFileSync(process.execPath, args, { cwd: copy, stdio: 'pipe' });
    node('scripts/build.js');

    // The fibres yield at a strain of 0.004. The bar is stretched to 0.01, and then let back to no strain.
    for (const cells of ['simplex', 'tensor']) {
      const content = writeCase({
        ...PLATE,
        mesh: { rectangle: { ...PLATE.mesh.rectangle, cells } },
        model: { kinematics: 'plane-stress', damage: 'none' },
        materials: [{ E: 200, nu: 0.3, fibreModulus: 500, fibreYield: 2 }],
        boundaries: PLATE.boundaries.with(2, { group: 'right', displacement: { x: '0.004*min(t, 10 - t)' } }),
        time: [{ to: 10, step: 1 }],
      });
      node('dist/cli.cjs', 'run', content, '--out', cells, '--steps', '6');
      node('dist/cli.cjs', 'run', content, '--out', cells, '--resume');
      const fibres = [1, 2, 2, 2, 2, 1, 0, -1, -2, -2];
      const history = readTable(join(copy, cells, 'history.csv'));
      expect(history).toHaveLength(fibres.length);
      history.forEach(({ t, ...row }, step) =>
        expect(row['right.force_x']).toBeCloseTo(0.4 * Math.min(t, 10 - t) + fibres[step], 7),
      );
    }
  },
);
