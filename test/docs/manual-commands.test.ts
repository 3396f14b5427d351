// Runs the commands of each page in order, beside small stand-ins for the files that they name.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { CLI, crackfield, PLATE } from '../cases.ts';
import { writeFiles } from '../meshes/mesh-files.ts';
import { PAGES, shellLines, snippets } from './manual.ts';

const SMALL = stringify({ ...PLATE, parameters: { radius: 1 } });
const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** The five-point Laplacian on 40 lines of 100. */
function laplacian() {
  const entries = numbers(4000).flatMap((row) => [
    `${row} ${row} 4`,
    ...(row % 100 === 1 ? [] : [`${row} ${row - 1} -1`]),
    ...(row <= 100 ? [] : [`${row} ${row - 100} -1`]),
  ]);
  return `%%MatrixMarket matrix coordinate real symmetric\n4000 4000 ${entries.length}\n${entries.join('\n')}\n`;
}

function standIns(page) {
  const folder = writeFiles({
    'plate.yaml': page.includes('first-simulation') ? snippets(page, 'yaml')[0] : SMALL,
    'small.yaml': SMALL,
    'runs.csv': snippets('docs/batch.md', 'csv')[0],
    'A.mtx': page.includes('strips')
      ? laplacian()
      : '%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 2\n2 1 -1\n2 2 2\n',
    'b.mtx': '%%MatrixMarket matrix array real general\n2 1\n1\n1\n',
    'bracket.inp': '*NODE\n1,0,0\n2,1,0\n3,0,1\n*ELEMENT,TYPE=CPS3\n1,1,2,3\n',
    'bracket.geo': 'SetFactory("OpenCASCADE");\nBox(1) = {0, 0, 0, 4, 4, 4};\nSave "bracket.step";\n',
  });
  if (page.includes('meshes')) spawnSync('gmsh', ['bracket.geo', '-parse_and_exit'], { cwd: folder });
  if (page.includes('reports')) {
    crackfield(['run', 'plate.yaml'], folder);
    crackfield(['sweep', 'plate.yaml', '--vary', 'radius=1,2'], folder);
  }
  return folder;
}

const commandsOf = (page) =>
  shellLines(page)
    .filter((line) => line.startsWith('crackfield '))
    .map((line) => [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word).slice(1));

async function expectToWork(args, cwd) {
  if (args[0] === 'app') {
    const env = { ...process.env, HOME: cwd, APPDATA: cwd, XDG_CONFIG_HOME: join(cwd, '.config') };
    const app = spawn(process.execPath, [CLI, ...args, '--no-open'], { cwd, env });
    const [address] = await Promise.race([once(app.stdout, 'data'), once(app, 'exit')]);
    app.kill();
    return expect(String(address)).toMatch(/^http:\/\/127\.0\.0\.1:/);
  }
  if (args.includes('slurm')) {
    // The cluster has tests of its own. With none in reach, the command must get as far as looking for one.
    const env = { PATH: dirname(cwd) };
    const { stderr } = spawnSync(process.execPath, [CLI, ...args, '--out', 'cluster'], {
      cwd,
      env,
      encoding: 'utf8',
    });
    return expect(stderr).toMatch(/Slurm.s \w+ is not on the PATH/);
  }
  const { status, stderr } = crackfield(args, cwd);
  expect(status, `crackfield ${args.join(' ')}\n${stderr}`).toBe(0);
}

if (!process.env.CI) console.warn("The manual's commands take a minute, so they are run only with CI=true.");

test.runIf(process.env.CI).each(PAGES.filter((page) => commandsOf(page).length > 0))(
  'the commands of %s work',
  async (page) => {
    const folder = standIns(page);
    for (const args of commandsOf(page)) await expectToWork(args, folder);
  },
  300_000,
);
