// The case is its text. Forms and tools edit that, so there is one history to undo and nothing to keep in step.
import { computed, effect, signal, type Signal } from '@preact/signals';
import type { KeyPath } from '../../../fem/model/errors.ts';
import { isRecord, valueIn } from '../../base/data-tree.ts';
import type { Units } from '../../base/units.ts';
import { CaseDocument } from '../../case/case-document.ts';
import { editCase, type Edit } from '../../case/edit-case.ts';
import { ask, server } from './connection.ts';
import { attempt } from './notices.ts';

const MAX_UNDO = 500;
/** Changes to one field that are closer together than this are undone as one. */
const BURST_MILLISECONDS = 1200;

export const text = signal('');
export const caseId = computed(() => server.openCase.value?.id);

/** A signal that goes back to `initial` whenever another case is opened. */
export function caseSignal<Value>(initial: Value): Signal<Value> {
  const made = signal(initial);
  caseId.subscribe(() => (made.value = initial));
  return made;
}

export const history = caseSignal({ past: [] as string[], future: [] as string[] });
const unanswered = signal(0);
let last = { source: '', time: 0 };

// While edits are on their way, the server's text is the older one.
effect(() => {
  if (unanswered.value === 0) text.value = server.openCase.value?.text ?? '';
});

export const isDirty = computed(() => text.value !== (server.openCase.value?.savedText ?? text.value));

const parsed = computed(() => {
  try {
    const written = new CaseDocument('', text.value).data() ?? {};
    return isRecord(written) ? written : undefined;
  } catch {
    return undefined;
  }
});

export const isReadable = computed(() => parsed.value !== undefined);

let lastRead: { id?: number; data?: Record<string, unknown> } = {};

/** As it is written, right or wrong. While the text is not YAML, as it last was, so that the tree holds still. */
export const data = computed(() => {
  if (parsed.value || lastRead.id !== caseId.value) lastRead = { id: caseId.value, data: parsed.value };
  return lastRead.data;
});

/** Those on show may be of a text that has just been changed. */
export const faults = computed(() => {
  const verdict = server.verdict.value;
  const shown = verdict?.faults ?? [];
  return { shown, fresh: verdict?.text === text.value ? shown : [] };
});

/** A new case lacks only its supports. That is its next step, and is not shown as a mistake. */
export const awaitsSupports = computed(
  () => faults.value.shown[0]?.path.join() === 'boundaries' && valueAt(['boundaries']) === undefined,
);

export const valueAt = (path: KeyPath): unknown => valueIn(data.value, path) ?? undefined;

export function listAt(path: KeyPath): unknown[] {
  const list = valueAt(path);
  return Array.isArray(list) ? list : [];
}

export function keysAt(path: KeyPath): string[] {
  const record = valueAt(path);
  return isRecord(record) ? Object.keys(record) : [];
}

export function textAt(path: KeyPath): string | undefined {
  const value = valueAt(path);
  return value === undefined
    ? undefined
    : typeof value === 'object'
      ? JSON.stringify(value)
      : String(value as string);
}

export const units = computed<Units>(() => ({
  length: textAt(['units', 'length']),
  force: textAt(['units', 'force']),
}));

export const isCohesive = computed(() => textAt(['model', 'damage'])?.toUpperCase() === 'PF-CZM');
export const takesStrength = computed(
  () => isCohesive.value || textAt(['model', 'length'])?.toLowerCase() === 'auto',
);

export const isStressAnalysis = computed(() => textAt(['model', 'damage'])?.toLowerCase() === 'none');
export const isThermal = computed(() => valueAt(['temperature']) !== undefined);

function publish(next: string): void {
  unanswered.value++;
  text.value = next;
  void attempt(() => ask('edit', { id: caseId.value!, text: next })).then(() => unanswered.value--);
}

/** `source` names the field that is being typed in. */
export function setText(next: string, source: string = ''): void {
  if (next === text.value) return;
  const { past } = history.value;
  const continues =
    source !== '' && source === last.source && performance.now() - last.time < BURST_MILLISECONDS;
  last = { source, time: performance.now() };
  history.value = { past: continues ? past : [...past.slice(1 - MAX_UNDO), text.value], future: [] };
  publish(next);
}

export function edit(edits: Edit[], source?: string): void {
  if (isReadable.value) setText(editCase(text.value, edits), source);
}

let typing = { source: '', before: '', after: '' };

/**
 * Each keystroke in a field edits the text as it was before the first. So a field that is emptied on the way
 * to a new value keeps its place and its comment.
 */
export function typeInto(path: KeyPath, edits: Edit[]): void {
  if (!isReadable.value) return;
  const source = path.join('.');
  const before = typing.source === source && typing.after === text.value ? typing.before : text.value;
  typing = { source, before, after: editCase(before, edits) };
  setText(typing.after, source);
}

export const adding = (path: KeyPath, entry: unknown): Edit => [[...path, listAt(path).length], entry];

export function undo(): void {
  const { past, future } = history.value;
  if (past.length === 0) return;
  history.value = { past: past.slice(0, -1), future: [text.value, ...future] };
  last.source = '';
  publish(past.at(-1)!);
}

export function redo(): void {
  const { past, future } = history.value;
  if (future.length === 0) return;
  history.value = { past: [...past, text.value], future: future.slice(1) };
  last.source = '';
  publish(future[0]);
}
