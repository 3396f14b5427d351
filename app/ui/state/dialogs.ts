import { signal } from '@preact/signals';
import type { Purpose } from '../../server/protocol/messages.ts';
import { ask, server } from './connection.ts';

type Dialog =
  | { kind: 'question'; title: string; text: string; choices: string[]; isRisky: boolean }
  | { kind: 'file'; purpose: Purpose }
  | { kind: 'help' };

/** It is closed with the user's answer, or with nothing if they cancel. */
export const dialog = signal<(Dialog & { close(answer?: string): void }) | undefined>(undefined);

function present(shown: Dialog): Promise<string | undefined> {
  dialog.value?.close();
  return new Promise((resolve) => {
    const close = (answer?: string): void => {
      dialog.value = undefined;
      resolve(answer);
    };
    dialog.value = { ...shown, close };
  });
}

/** The last choice is the default, unless it is risky. */
export function question(
  title: string,
  text: string,
  choices: string[],
  isRisky: boolean = false,
): Promise<string | undefined> {
  return present({ kind: 'question', title, text, choices, isRisky });
}

export async function choosePath(purpose: Purpose): Promise<string | undefined> {
  return server.home.value?.native ? ask('chooseNatively', { purpose }) : present({ kind: 'file', purpose });
}

export const showHelp = (): Promise<unknown> => present({ kind: 'help' });
