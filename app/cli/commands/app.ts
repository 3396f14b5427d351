// `crackfield app`. It is a bundle of its own, so that the other commands start without it.
import open from 'open';
import { EXIT } from '../../base/exit-codes.ts';
import { findElectron, hasDisplay, runWindow } from '../../desktop/launch.ts';
import { startApp, type Launch } from '../../server/server.ts';
import { print, report } from '../terminal/terminal.ts';

// For scripts/start.js.
export { nextFolder } from '../../server/run-folders.ts';
export { hasDisplay };

export type AppFlags = Omit<Launch, 'target'> & { open: boolean };

async function serve(launch: Launch, opening: boolean): Promise<void> {
  const app = await startApp({ ...launch, workingFolder: process.cwd() });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => void app.close().then(() => process.exit(EXIT.done)));
  print(app.url);
  if (!opening) return;
  report('crackfield is running at this address. Keep this terminal open; Ctrl-C ends it.');
  if (hasDisplay())
    await open(app.url).catch(() => report('No browser could be started. Open the address in one.'));
}

export async function appCommand(
  target: string | undefined,
  { open: opening, ...flags }: AppFlags,
): Promise<void> {
  const launch = { target, ...flags };
  const electron = opening && hasDisplay() ? findElectron() : undefined;
  if (!electron || !(await runWindow(electron, launch))) await serve(launch, opening);
}
