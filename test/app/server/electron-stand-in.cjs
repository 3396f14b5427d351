// Takes the place of the `electron` module, tries what a page might, prints what the shell did, and quits.
const { EventEmitter, on } = process.getBuiltinModule('node:events');
const Module = process.getBuiltinModule('node:module');

const seen = { reloads: 0, errors: [] };

function isPrevented(emitter, name) {
  let prevented = false;
  emitter.emit(name, { preventDefault: () => (prevented = true) });
  return prevented;
}

const app = Object.assign(new EventEmitter(), {
  isPackaged: !process.env.CRACKFIELD_LAUNCH,
  getPath: () => process.env.XDG_CONFIG_HOME,
  whenReady: async () => undefined,
  quit: () => isPrevented(app, 'will-quit'),
  exit: (code) => process.stdout.write(JSON.stringify(seen), () => process.exit(code)),
});

/** Connects as the page would, and has the system open another file. */
async function openLate(url) {
  const [{ WebSocket }, { decode }] = await Promise.all([import('ws'), import('@msgpack/msgpack')]);
  const socket = new WebSocket(url.replace('http', 'ws').replace('/?', '/socket?'));
  const messages = on(socket, 'message');
  const next = async () => decode((await messages.next()).value[0]);
  seen.openCase = (await next()).changes.openCase?.path;
  app.emit('open-file', { preventDefault() {} }, '/late.yaml');
  while (!seen.late) seen.late = (await next()).path;
}

class BrowserWindow {
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: (handler) => (seen.popUp = handler().action),
    reload: () => seen.reloads++,
    session: { setPermissionRequestHandler() {}, setPermissionCheckHandler() {} },
  });

  constructor({ webPreferences }) {
    seen.webPreferences = webPreferences;
  }

  isMinimized = () => false;

  async loadURL(url) {
    seen.pageStatus = (await fetch(url)).status;
    seen.navigationPrevented = isPrevented(this.webContents, 'will-frame-navigate');
    seen.closedOnCancel = isPrevented(this.webContents, 'will-prevent-unload');
    for (let crash = 0; crash < 4; crash++)
      this.webContents.emit('render-process-gone', {}, { reason: 'crashed' });
    if (app.isPackaged) await openLate(url);
    app.emit('window-all-closed');
  }
}

const electron = {
  app,
  BrowserWindow,
  nativeTheme: {},
  dialog: {
    showErrorBox: (title) => seen.errors.push(title),
    showMessageBoxSync: (_, { cancelId }) => cancelId,
  },
  Menu: {
    buildFromTemplate: (template) => template,
    setApplicationMenu: (menus) => (seen.menus = menus.map(({ label }) => label)),
  },
};

const load = Module._load;
Module._load = (name, ...rest) => (name === 'electron' ? electron : load(name, ...rest));
