// Serves the page on loopback, and answers it over one socket.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { InputError } from '../base/errors.ts';
import { faultsOf } from '../run/workers/faults.ts';
import { refuse, serveAsset } from './assets.ts';
import { Guard, LOOPBACK } from './guard.ts';
import { handlersOf } from './handlers.ts';
import { REQUESTS, type Handlers, type PageMessage, type ServerMessage } from './protocol/messages.ts';
import { pack, unpack } from './protocol/wire.ts';
import { Session, type SessionOptions } from './session.ts';

const MAX_MESSAGE_BYTES = 12e6;
const UNREADABLE = 1003;

/** What the command line may say. */
export interface Launch {
  /** A case, an example's name, a mesh, or a folder of results. */
  target?: string;
  /** Any free one by default. */
  port?: number;
  threads?: number;
  trust?: boolean;
}

export interface App {
  url: string;
  session: Session;
  close(): Promise<void>;
}

async function answer(handlers: Handlers, { id, name, args }: PageMessage): Promise<ServerMessage> {
  try {
    const parsed = Object.hasOwn(REQUESTS, name) ? REQUESTS[name].safeParse(args) : undefined;
    if (!parsed?.success) throw new InputError(parsed?.error.issues[0].message ?? 'there is no such request');
    return { type: 'answer', id, answer: await handlers[name](parsed.data as never) };
  } catch (error) {
    const lines = faultsOf(error).map(({ message }) => message);
    return { type: 'answer', id, error: lines.join('\n') };
  }
}

function attend(session: Session, socket: WebSocket): void {
  const { pages, state } = session.store;
  const handlers = handlersOf(session);
  const send = (message: ServerMessage): void => socket.send(pack(message));
  pages.add(send);
  socket.on('close', () => pages.delete(send)).on('error', () => socket.terminate());
  socket.on('message', (bytes: Buffer) => {
    const reply = async (): Promise<void> => send(await answer(handlers, unpack(bytes)));
    reply().catch(() => socket.close(UNREADABLE));
  });
  send({ type: 'state', changes: state });
}

export async function startApp({
  target,
  port = 0,
  trust,
  ...options
}: Launch & SessionOptions): Promise<App> {
  const guard = new Guard();
  const session = new Session(options);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const server = createServer((request, response) => {
    const path = guard.admit(request);
    if (path === undefined)
      refuse(response, 403, 'Open the whole address that crackfield printed, with its token.');
    else
      serveAsset(path, guard.token, response).catch(() => refuse(response, 500, 'Install crackfield again.'));
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (guard.admit(request) !== '/socket') socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else sockets.handleUpgrade(request, socket, head, (page) => attend(session, page));
  });
  const close = async (): Promise<void> => {
    await session.end();
    for (const page of sockets.clients) page.terminate();
    server.close().closeAllConnections();
  };
  try {
    await once(server.listen(port, LOOPBACK), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
      const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`;
      throw new InputError(`port ${port} ${cause}. Choose another, or leave --port out.`);
    });
    if (target !== undefined) await session.openTarget(target, trust);
  } catch (error) {
    await close();
    throw error;
  }
  const address = server.address() as AddressInfo;
  return { url: `http://${LOOPBACK}:${address.port}/?token=${guard.token}`, session, close };
}
