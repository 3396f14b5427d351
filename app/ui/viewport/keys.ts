// The keys of the view, and of its time line.
import { attempt } from '../state/notices.ts';
import { followRun, seek, seekBy, togglePlaying } from '../state/results.ts';
import { canTurn, shownFrame } from './pictures.ts';
import { cancel, finish, isDrawing, stroke } from './tools.ts';
import { STANDARD_VIEWS, view } from './view.ts';

const CONTROLS = 'input, select, textarea, [contenteditable], dialog';

export function onViewKey(event: KeyboardEvent): void {
  const { key, target, ctrlKey, metaKey, altKey, defaultPrevented } = event;
  if (defaultPrevented || (target as Element).closest(CONTROLS) || ctrlKey || metaKey || altKey) return;
  const eye = canTurn.value ? Object.values(STANDARD_VIEWS)[Number(key) - 1] : undefined;
  const drawing = { Enter: finish, Backspace: () => (stroke.value = stroke.value.slice(0, -1)) };
  const playback = {
    ArrowLeft: () => seekBy(-1),
    ArrowRight: () => seekBy(1),
    Home: () => seek(0),
    End: followRun,
  };
  const actions: Record<string, (() => unknown) | undefined> = {
    f: () => view.fit(),
    F: () => view.fit(),
    Escape: cancel,
    ...(eye && { [key]: () => view.fit(eye) }),
    ...(isDrawing() && drawing),
    ...(shownFrame.value && playback),
    ...(shownFrame.value && !(target as Element).closest('button, summary') && { ' ': togglePlaying }),
  };
  if (!actions[key]) return;
  event.preventDefault();
  event.stopPropagation();
  void attempt(actions[key]);
}
