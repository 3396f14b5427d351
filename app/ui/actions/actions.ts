// What the buttons, the keys and the desktop's menus do.
import type { MenuAction, Purpose } from '../../server/protocol/messages.ts';
import { awaitsSupports, faults, isDirty, redo, undo } from '../state/case.ts';
import { ask, isUnderWay, server } from '../state/connection.ts';
import { choosePath, question, showHelp } from '../state/dialogs.ts';
import { goToFault, show } from '../state/navigation.ts';
import { notice, notify } from '../state/notices.ts';
import { followRun } from '../state/results.ts';
import { exportAnimation, exportPicture, exportReport, exportTable } from './exports.ts';

const isBusy = (): boolean => server.run.value !== null || isUnderWay(server.sweep.value);

/** Closing the desktop's window stops a run. Closing a browser's tab does not. */
export const hasWorkToLose = (): boolean => isDirty.value || (isBusy() && server.home.value!.native);

/** Returns whether the case was saved. */
async function save(choosing: boolean): Promise<boolean> {
  const open = server.openCase.value;
  if (!open) return false;
  const isNew = choosing || !open.hasFile;
  const path = isNew ? await choosePath('save') : open.path;
  if (path === undefined) return false;
  // The desktop's dialog has asked already, unless it left the extension for us to add.
  const confirmed = isNew && server.home.value!.native && /\.(ya?ml|json)$/i.test(path);
  const outcome = await ask('save', { path, overwrite: confirmed });
  if (outcome !== 'saved') {
    const why = outcome === 'exists' ? 'already exists' : 'has been changed by another program';
    if (!(await question('Replace the file?', `${path} ${why}.`, ['Replace'], true))) return false;
    await ask('save', { path, overwrite: true });
  }
  notify(`Saved ${server.openCase.value?.path}`);
  return true;
}

async function mayLeaveCase(): Promise<boolean> {
  const title = `Stop the ${server.run.value ? 'run' : 'sweep'}?`;
  if (isBusy() && !(await question(title, 'Its finished steps are kept, and it can be resumed.', ['Stop'])))
    return false;
  if (!isDirty.value) return true;
  const name = server.openCase.value?.name;
  const choice = await question('Save your changes?', `${name} has changes that are not saved.`, [
    'Discard',
    'Save',
  ]);
  return choice === 'Save' ? save(false) : choice === 'Discard';
}

/** A script that would run commands is refused until the user says that they trust it. */
export const needsTrust = (message: string): boolean => message.includes('--trust');

export async function confirmTrust(message: string): Promise<boolean> {
  const cause = message.replace(/ If you trust.*/s, '');
  const risk = 'Only trust a file if you know where it came from: it can do anything that you can.';
  return Boolean(
    await question('Let this file run commands?', `${cause}\n\n${risk}`, ['Trust this file'], true),
  );
}

export async function openPath(path: string): Promise<void> {
  // A CAD file may take a while to mesh.
  const slow = setTimeout(() => notify(`Opening ${path}…`), 500);
  try {
    await ask('open', { path }).finally(() => {
      clearTimeout(slow);
      notice.value = undefined;
    });
  } catch (error) {
    const { message } = error as Error;
    if (!needsTrust(message)) throw error;
    if (await confirmTrust(message)) await ask('open', { path, trust: true });
  }
}

export async function leaveFor(path: string): Promise<void> {
  if (await mayLeaveCase()) await openPath(path);
}

export async function open(purpose: Purpose): Promise<void> {
  const path = await choosePath(purpose);
  if (path !== undefined) await leaveFor(path);
}

/** Leads to the first fault instead, if the case has one. */
export function isRunnable(): boolean {
  const [fault] = faults.value.fresh;
  if (fault) {
    goToFault(fault);
    notify(awaitsSupports.value ? 'Add supports and loads first.' : 'Fix this problem first.');
  }
  return server.openCase.value !== null && !fault;
}

async function start(paused: boolean): Promise<void> {
  if (!isRunnable()) return;
  await ask('run', { paused });
  followRun();
  show('results');
}

export async function resume(): Promise<void> {
  await ask('resume', {});
  followRun();
}

export const ACTIONS: Record<MenuAction, () => unknown> = {
  home: async () => (await mayLeaveCase()) && ask('close', {}),
  open: () => open('any'),
  openResults: () => open('results'),
  save: () => save(false),
  saveAs: () => save(true),
  undo,
  redo,
  check: async () => {
    await ask('check', { spectrum: false });
    show('check');
  },
  run: () => {
    const phase = server.run.value?.phase;
    if (!phase) return start(false);
    if (phase !== 'paused') return ask('control', { order: 'pause' });
    followRun();
    return ask('control', { order: 'continue' });
  },
  step: () => {
    followRun();
    return server.run.value ? ask('control', { order: 'step' }) : start(true);
  },
  stop: () => ask('control', { order: 'stop' }),
  exportPicture,
  exportAnimation,
  exportTable,
  exportReport,
  help: showHelp,
};
