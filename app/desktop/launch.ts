// Starts the desktop window from plain Node. Importing `electron` here would start a download, so nothing does.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { packagedPath } from '../base/release.ts';
import type { Launch } from '../server/server.ts';

/** Holds a `Launch` as JSON. Chromium would take arguments for its own switches. */
export const LAUNCH_VARIABLE = 'CRACKFIELD_LAUNCH';

export function hasDisplay({ env, platform }: Pick<NodeJS.Process, 'env' | 'platform'> = process): boolean {
  if (platform === 'win32' || platform === 'darwin') return !env.SSH_CONNECTION && !env.CI;
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** Electron's program, if its package is installed and has fetched it. */
export function findElectron(): string | undefined {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
    const program = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
    return existsSync(program) ? program : undefined;
  } catch {
    return undefined;
  }
}

/** Settles when the window closes: with false if it could not start. */
export function runWindow(electron: string, launch: Launch): Promise<boolean> {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [LAUNCH_VARIABLE]: JSON.stringify(launch) };
  return new Promise((resolve) => {
    spawn(electron, [packagedPath('dist/app/desktop.cjs')], { env, stdio: ['ignore', 'ignore', 'inherit'] })
      .on('error', () => resolve(false))
      .on('exit', (code, signal) => resolve(code === 0 || signal === 'SIGINT' || signal === 'SIGTERM'));
  });
}
