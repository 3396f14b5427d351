import { BrowserWindow, dialog, nativeTheme } from 'electron';

const CLOSE = 1;
/** A page that crashes more often than this would only crash again. */
const RELOADS = { most: 3, withinMilliseconds: 60_000 };

/** The server has the case and the run, so a page that has crashed only needs loading again. */
function reloadAfterCrashes({ webContents }: BrowserWindow, url: string): void {
  let crashes: number[] = [];
  webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    const now = performance.now();
    crashes = [...crashes.filter((time) => now - time < RELOADS.withinMilliseconds), now];
    if (crashes.length <= RELOADS.most) return webContents.reload();
    dialog.showErrorBox(
      'The window keeps crashing',
      `Its page has ended ${crashes.length} times (${reason}). Your case and any run are unharmed. ` +
        `Leave the window open, and go on in a browser at ${url}`,
    );
  });
}

/** A window that shows the app's page and can show nothing else. `onDiscard` is told if the user gives up their changes. */
export function openWindow(url: string, onDiscard: () => void): BrowserWindow {
  const window = new BrowserWindow({
    title: 'crackfield',
    width: 1440,
    height: 900,
    minWidth: 1000,
    minHeight: 620,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#ffffff',
    webPreferences: { contextIsolation: true, sandbox: true, nodeIntegration: false, spellcheck: false },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-frame-navigate', (event) => event.preventDefault());
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  webContents.session.setPermissionRequestHandler((_contents, _permission, allow) => allow(false));
  webContents.session.setPermissionCheckHandler(() => false);
  reloadAfterCrashes(window, url);
  // The page objects to closing while it has unsaved changes or a run. Preventing this event overrules it.
  webContents.on('will-prevent-unload', (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'Close crackfield?',
      detail: 'Unsaved changes will be lost. A run will stop, and keep its finished steps.',
      buttons: ['Cancel', 'Close'],
      defaultId: 0,
      cancelId: 0,
    });
    if (choice !== CLOSE) return;
    onDiscard();
    event.preventDefault();
  });
  void window.loadURL(url);
  return window;
}
