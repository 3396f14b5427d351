// Electron's main process: the app's own server, and a window on its page. The page has no bridge to Node.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog, Menu, type BrowserWindow } from 'electron';
import { EXIT } from '../base/exit-codes.ts';
import { examplePath } from '../case/examples.ts';
import { faultsOf } from '../run/workers/faults.ts';
import { typedPath } from '../server/browse.ts';
import { startApp, type Launch } from '../server/server.ts';
import { choosePath } from './dialogs.ts';
import { LAUNCH_VARIABLE } from './launch.ts';
import { menuTemplate } from './menu.ts';
import { openWindow } from './window.ts';

const fromCommandLine = process.env[LAUNCH_VARIABLE];

function showError(error: unknown): void {
  dialog.showErrorBox('crackfield', faultsOf(error)[0].message);
}

/** The file or example that the installed program was started with. A path is from the folder that it was started in. */
function namedTarget(): string | undefined {
  const name = process.argv.slice(1).find((argument) => !argument.startsWith('-'));
  if (!app.isPackaged || name === undefined) return undefined;
  const path = typedPath(process.cwd(), name);
  return !existsSync(path) && examplePath(name) ? name : path;
}

async function main(): Promise<void> {
  let window: BrowserWindow | undefined = undefined;
  let target = namedTarget();
  let openFile = (path: string): void => void (target = path);
  // macOS gives a file to open as an event, before the app is ready or at any later time.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFile(path);
  });
  await app.whenReady();
  const { url, session, close } = await startApp({
    ...(JSON.parse(fromCommandLine ?? '{}') as Launch),
    workingFolder: fromCommandLine ? process.cwd() : join(app.getPath('documents'), 'crackfield'),
    choose: (purpose, start) => choosePath(window!, purpose, start),
  });
  let opening = Promise.resolve();
  openFile = (path) => {
    // The page asks before it leaves unsaved changes or a run.
    if (session.store.pages.size > 0) session.store.tell({ type: 'open', path });
    else opening = opening.then(() => session.openTarget(path)).catch(showError);
    if (window?.isMinimized()) window.restore();
  };
  if (target) openFile(target);
  await opening;
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(menuTemplate((action) => session.store.tell({ type: 'menu', action }))),
  );
  window = openWindow(url, () => session.editor.discard());
  // A run gets to write its last step before the process ends, whether the window closed or the app was quit.
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', (event) => {
    event.preventDefault();
    void close().finally(() => app.exit(EXIT.done));
  });
}

// The window asks for its own sandbox. app.enableSandbox() would remove the --no-sandbox that an AppImage may be
// started with, and the page would crash.
main().catch((error: unknown) => {
  // The command line tries again without a window, and reports the error there.
  if (!fromCommandLine) showError(error);
  app.exit(EXIT.badInput);
});
