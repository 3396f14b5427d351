// The page's mirror of the server's state, and its way of asking for anything.
import { batch, signal, type Signal } from '@preact/signals';
import { NO_CASE, type AppState, type Task } from '../../server/protocol/app-state.ts';
import type {
  Answer,
  Arguments,
  MenuAction,
  RequestName,
  ServerMessage,
} from '../../server/protocol/messages.ts';
import { pack, unpack } from '../../server/protocol/wire.ts';

const RETRY_MILLISECONDS = 2000;
const LOST = 'crackfield is no longer running.';

export const server = Object.fromEntries(
  Object.entries({ home: null, ...NO_CASE }).map(([key, value]) => [key, signal(value)]),
) as { readonly [Key in keyof AppState]: Signal<AppState[Key]> };

export const isUnderWay = (task: Task<unknown> | null): boolean => task !== null && !task.outcome;

export const isLost = signal(false);

const waiting = new Map<number, { resolve(answer: never): void; reject(error: Error): void }>();
let socket: WebSocket | undefined;
let asked = 0;

/** Every address needs the token that the page was opened with. */
export const address = (name: string): string => `/${name}${location.search}`;

export function ask<Name extends RequestName>(name: Name, args: Arguments<Name>): Promise<Answer<Name>> {
  return new Promise((resolve, reject) => {
    if (socket?.readyState !== WebSocket.OPEN) return reject(new Error(LOST));
    waiting.set(++asked, { resolve, reject });
    socket.send(pack({ id: asked, name, args }));
  });
}

export function connect(onMenu: (action: MenuAction) => void, onOpen: (path: string) => void): void {
  socket = new WebSocket(`ws://${location.host}${address('socket')}`);
  socket.binaryType = 'arraybuffer';
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
    const message = unpack<ServerMessage>(new Uint8Array(data));
    if (message.type === 'menu') return onMenu(message.action);
    if (message.type === 'open') return onOpen(message.path);
    if (message.type === 'state') {
      return batch(() => {
        for (const [key, value] of Object.entries(message.changes))
          server[key as keyof AppState].value = value as never;
        isLost.value = false;
      });
    }
    if (message.error === undefined) waiting.get(message.id)?.resolve(message.answer as never);
    else waiting.get(message.id)?.reject(new Error(message.error));
    waiting.delete(message.id);
  };
  socket.onclose = () => {
    isLost.value = true;
    for (const { reject } of waiting.values()) reject(new Error(LOST));
    waiting.clear();
    setTimeout(() => connect(onMenu, onOpen), RETRY_MILLISECONDS);
  };
}
