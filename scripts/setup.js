// Installs the packages and builds dist/, each only if it is missing or out of date. Needs only Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  cpSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';

const SOURCE_FOLDERS = ['app', 'fem', 'meshes', 'solver', 'scripts'];
/** Every build empties dist/, so this is there only beside a whole build of the sources that it names. */
const BUILD_STAMP = 'dist/.sources';

function runNode(notice, args) {
  console.error(notice);
  // npm reads the standard output of `npm pack` and its scripts, so everything here goes to standard error.
  const { status } = spawnSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function lockedPackages() {
  return Object.entries(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages).filter(
    ([folder]) => folder,
  );
}

function packagesAreInstalled() {
  const versionIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version;
  return lockedPackages().every(
    ([folder, { version, optional }]) =>
      optional || (existsSync(join(folder, 'package.json')) && versionIn(folder) === version),
  );
}

function sourceDigest() {
  const files = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const file of ['package.json', 'package-lock.json', ...files.sort()]) {
    if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/**
 * `npm install --global git+…` builds in a temporary clone, and by a fault of npm's links that clone into the
 * global folder, in place of the dependencies. The package would be unpacked through the link, and vanish with
 * the clone. This puts a real folder back, with the dependencies in it.
 */
function repairGlobalInstall() {
  const { npm_config_global: global, npm_config_global_prefix: prefix } = process.env;
  if (global !== 'true' || !basename(process.cwd()).startsWith('git-clone')) return;
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'crackfield');
  if (!existsSync(link) || realpathSync(link) !== realpathSync('.')) return;
  unlinkSync(link);
  for (const [folder, { dev }] of lockedPackages()) {
    if (!dev && existsSync(folder)) cpSync(folder, join(link, folder), { recursive: true });
  }
}

if (!packagesAreInstalled()) {
  // These flags undo what an outer `npm install --global --omit=dev` or `npm pack --dry-run` would pass down.
  const local = [
    '--global=false',
    '--location=project',
    `--prefix=${process.cwd()}`,
    '--include=dev',
    '--dry-run=false',
  ];
  runNode('Installing packages...', [
    process.env.npm_execpath,
    'ci',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    ...local,
  ]);
}

repairGlobalInstall();

const digest = sourceDigest();
if (!existsSync(BUILD_STAMP) || readFileSync(BUILD_STAMP, 'utf8') !== digest) {
  runNode('Building...', ['scripts/build.js']);
  writeFileSync(BUILD_STAMP, digest);
}
