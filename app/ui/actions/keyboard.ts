import type { MenuAction } from '../../server/protocol/messages.ts';
import { dialog } from '../state/dialogs.ts';
import { attempt } from '../state/notices.ts';
import { ACTIONS } from './actions.ts';
import { SHORTCUTS } from './shortcuts.ts';

function chordOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const held = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift'].filter(Boolean);
  const chord = [...held, key.length === 1 ? key.toUpperCase() : key].join('+');
  return chord === 'Ctrl+Y' ? SHORTCUTS.redo! : chord;
}

export function listenToKeys(): void {
  const onKey = (event: KeyboardEvent): void => {
    const action = (Object.keys(SHORTCUTS) as MenuAction[]).find(
      (name) => SHORTCUTS[name] === chordOf(event),
    );
    if (!action || dialog.value) return;
    event.preventDefault();
    event.stopPropagation();
    void attempt(ACTIONS[action]);
  };
  window.addEventListener('keydown', onKey, { capture: true });
}
