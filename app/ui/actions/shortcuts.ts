import type { MenuAction } from '../../server/protocol/messages.ts';

/** On a Mac, Ctrl stands for the command key. */
export const SHORTCUTS: Partial<Record<MenuAction, string>> = {
  open: 'Ctrl+O',
  save: 'Ctrl+S',
  saveAs: 'Ctrl+Shift+S',
  undo: 'Ctrl+Z',
  redo: 'Ctrl+Shift+Z',
  check: 'F7',
  run: 'Ctrl+Enter',
  step: 'F8',
  stop: 'Ctrl+.',
  exportPicture: 'Ctrl+E',
  help: 'F1',
};
