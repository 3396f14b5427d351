import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { editCase } from '../../../app/case/edit-case.ts';
import { hasDisplay } from '../../../app/desktop/launch.ts';
import { pack, unpack } from '../../../app/server/protocol/wire.ts';
import { enginesOf, launchApp } from '../../../bench/app-driver.ts';
import { crackfield, PLATE, scratchFolder, simulate, writeCase } from '../../cases.ts';

async function serve(folder, ...args) {
  const app = await launchApp(folder, args);
  onTestFinished(app.close);
  return app;
}

const socketOf = (url) => url.replace('http', 'ws').replace('/?', '/socket?');

/** Stands in for the page. */
async function connect({ url }) {
  const [socket, state, waiting] = [new WebSocket(socketOf(url)), {}, []];
  socket.on('message', (bytes) => {
    const { changes, id, answer, error } = unpack(bytes);
    if (changes) Object.assign(state, changes);
    else if (error) waiting[id].reject(new Error(error));
    else waiting[id].resolve(answer);
  });
  await once(socket, 'message');
  const ask = (name, args = {}) =>
    new Promise((resolve, reject) =>
      socket.send(pack({ id: waiting.push({ resolve, reject }) - 1, name, args })),
    );
  const type = (text) => ask('edit', { id: state.openCase.id, text });
  return { state, ask, type };
}

const statusOf = (url, headers) =>
  new Promise((done) => get(url, { headers }, (response) => done(response.resume().statusCode)));
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

test('only a request with the token, our own Host and our own Origin is answered', async () => {
  const { url } = await serve(scratchFolder());
  const { origin, search, port } = new URL(url);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  expect(await statusOf(url)).toBe(200);
  const refused = [
    statusOf(`${origin}/`),
    statusOf(`${origin}/page.js`),
    statusOf(`${origin}/?token=${'x'.repeat(32)}`),
    statusOf(url, { Host: `example.test:${port}` }),
    statusOf(url, { Origin: 'http://example.test' }),
  ];
  expect(await Promise.all(refused)).toEqual([403, 403, 403, 403, 403]);
  expect(await statusOf(`${origin}/..%2F..%2F..%2Fpackage.json${search}`)).toBe(404);
  for (const [address, options] of [
    [socketOf(url).split('?')[0]],
    [socketOf(url), { origin: 'http://example.test' }],
  ])
    await expect(once(new WebSocket(address, options), 'open')).rejects.toThrow('403');

  const taken = crackfield(['app', '--no-open', '--port', port]);
  expect([taken.status, taken.stdout, taken.stderr]).toEqual([2, '', expect.stringContaining('is in use')]);
});

test('a target that does not exist is bad input', () => {
  const { status, stderr } = crackfield(['app', '--no-open', 'mode3-pannel']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('Did you mean "mode3-panel"')]);
});

test('only cases, meshes and results are listed or opened', async () => {
  const folder = dirname(writeCase(PLATE, { 'diary.txt': 'private' }));
  const { ask } = await connect(await serve(folder));
  expect((await ask('browse', { purpose: 'any' })).entries.map(({ name }) => name)).toEqual(['study.yaml']);
  await expect(ask('open', { path: 'diary.txt' })).rejects.toThrow('cannot be opened');
  await expect(ask('open', { path: 7 })).rejects.toThrow('expected string');
  expect(await ask('frame', { step: 1, arrays: ['damage'] })).toBeUndefined();
});

test('a folder made in batch opens, its fields travel as binary, and a mesh is sent once', async () => {
  const { out, history, nodes } = await simulate({ ...PLATE, time: [{ to: 1, step: 0.5 }] });
  const { state, ask, type } = await connect(await serve(scratchFolder(), out));
  expect(state.openCase.hasFile).toBe(false);
  expect(await ask('steps', { from: 1 })).toMatchObject({ rows: history.slice(1), frames: [1, 2] });
  await eventually(() => state.mesh).toBeTruthy();
  expect((await ask('frame', { step: 1, arrays: [] })).mesh).toBe('model');
  const { mesh } = state;
  await type(editCase(state.openCase.text, [[['mesh', 'rectangle', 'cells'], 'tensor']]));
  await eventually(() => state.mesh).not.toBe(mesh);
  const first = await ask('frame', { step: 1, arrays: ['damage'] });
  const last = await ask('frame', { step: 2, arrays: ['displacement'], knownMesh: first.meshId });
  expect([first.mesh.points.length, last.mesh]).toEqual([3 * nodes.length, 'known']);
  expect(last.arrays.displacement).toEqual(Float32Array.from(nodes.flatMap(({ u }) => u)));
});

test("saving takes an example's mesh along, and asks before it replaces anything", async () => {
  const folder = scratchFolder();
  const { state, ask, type } = await connect(await serve(folder, 'notched-tension'));
  mkdirSync(join(folder, 'work'));
  const file = join(folder, 'work/mine.yaml');
  expect(await ask('save', { path: 'work/mine', overwrite: false })).toBe('saved');
  expect(readFileSync(file, 'utf8')).toBe(readFileSync('examples/notched-tension.yaml', 'utf8'));
  expect(existsSync(join(folder, 'work/notched-tension.msh'))).toBe(true);
  writeFileSync(file, `# From another editor.\r\n${state.openCase.text}`);
  await type('title: new\n');
  expect(await ask('save', { overwrite: false })).toBe('changed');
  await ask('save', { overwrite: true });
  expect(readFileSync(file, 'utf8')).toBe('title: new\r\n');
});

test('a fault comes with its key, and unsaved work is offered at the next launch', async () => {
  const file = writeCase(PLATE);
  const app = await serve(dirname(file), file);
  const { state, type } = await connect(app);
  const text = state.openCase.text.replace('group: right', 'group: rihgt');
  await type(text);
  await eventually(() => state.verdict?.faults).toMatchObject([{ path: ['boundaries', 2, 'group'] }]);
  expect(state.groups.map(({ name }) => name)).toContain('right');
  await app.close();

  const next = await connect(await serve(dirname(file)));
  expect(next.state.home).toMatchObject({ draft: 'study', recent: [{ path: file }] });
  await next.ask('recover');
  expect(next.state.openCase.text).toBe(text);
});

test.runIf(process.platform === 'linux')(
  'a run that begins while an engine is still warming up completes, and leaves that engine no longer running',
  async () => {
    const file = writeCase(PLATE);
    const app = await serve(dirname(file), file);
    const { state, ask } = await connect(app);
    await ask('warmUp');
    const standby = enginesOf(app.server).at(-1);
    await ask('run', { paused: false });
    await eventually(() => state.pastRuns).toMatchObject([{ status: 'completed' }]);
    await eventually(() => enginesOf(app.server)).not.toContain(standby);
    expect(state.runFaults).toEqual([]);
  },
);

test('a new plate does not take over the name or the runs of an earlier one', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'plate-results'));
  const { state, ask } = await connect(await serve(folder));
  await ask('create', { shape: 'plate' });
  expect(state.openCase.path).toBe(join(folder, 'plate-2.yaml'));
});

test('there is a display where the system names one', () => {
  const shown = (platform, env) => hasDisplay({ platform, env });
  expect([shown('linux', {}), shown('linux', { WAYLAND_DISPLAY: 'w' }), shown('darwin', {})]).toEqual([
    false,
    true,
    true,
  ]);
  expect(shown('win32', { SSH_CONNECTION: '1' })).toBe(false);
});

/** Returns the exit code, and what the stand-in for Electron saw. */
function runShell(cwd, env, ...args) {
  const shell = [
    '--require',
    resolve('test/app/server/electron-stand-in.cjs'),
    '-e',
    `require(${JSON.stringify(resolve('dist/app/desktop.cjs'))})`,
  ];
  const { stdout, status } = spawnSync(process.execPath, [...shell, '--', ...args], {
    cwd,
    env: { ...process.env, XDG_CONFIG_HOME: scratchFolder(), ...env },
    encoding: 'utf8',
    timeout: 60_000,
  });
  return [status, JSON.parse(stdout)];
}

test('the installed desktop app opens a relative path from where it starts, and hands a later file to the page', () => {
  const path = writeCase(PLATE);
  const [, seen] = runShell(dirname(path), {}, '--no-sandbox', 'study.yaml');
  expect(seen).toMatchObject({ openCase: path, late: '/late.yaml' });
});

test('the desktop shell, on a stand-in for Electron, opens a locked-down window on the page', () => {
  expect(runShell(scratchFolder(), { CRACKFIELD_LAUNCH: '{}' })).toEqual([
    0,
    {
      webPreferences: expect.objectContaining({
        contextIsolation: true,
        sandbox: true,
        nodeIntegration: false,
      }),
      reloads: 3,
      errors: ['The window keeps crashing'],
      pageStatus: 200,
      popUp: 'deny',
      navigationPrevented: true,
      closedOnCancel: false,
      menus: expect.arrayContaining(['&File', '&Edit', '&Analysis']),
    },
  ]);
});
