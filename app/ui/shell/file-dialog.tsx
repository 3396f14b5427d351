// Chooses a path on the machine that crackfield runs on. A browser's own dialog would give only the file's bytes.
import { useSignal } from '@preact/signals';
import { ArrowUp, ChartLine, FileText, Folder, Grid3x3, Workflow, type LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { FileKind, Listing, Purpose } from '../../server/protocol/messages.ts';
import { Button } from '../controls/button.tsx';
import { TextInput } from '../controls/inputs.tsx';
import { moveFocus } from '../controls/move-focus.ts';
import { FaultText } from '../forms/row.tsx';
import { ask, server } from '../state/connection.ts';
import { Modal } from './modal.tsx';

const TITLES: Record<Purpose, string> = {
  any: 'Open a case or a mesh',
  mesh: 'Open a mesh',
  results: 'Open results',
  save: 'Save the case',
};
const KINDS: Record<FileKind, [LucideIcon, string]> = {
  folder: [Folder, ''],
  case: [FileText, 'Case'],
  mesh: [Grid3x3, 'Mesh'],
  results: [ChartLine, 'Results'],
  sweep: [Workflow, 'Sweep'],
};

const isAbsolute = (path: string): boolean => /^"?([/\\~]|[a-z]:)/i.test(path);

export function FileDialog({ purpose, close }: { purpose: Purpose; close(path?: string): void }): VNode {
  const saving = purpose === 'save';
  const listing = useSignal<Listing | undefined>(undefined);
  const typed = useSignal(saving ? `${server.openCase.value?.name}.yaml` : '');
  const fault = useSignal<string | undefined>(undefined);
  const enter = async (path?: string): Promise<Listing> => {
    const found = await ask('browse', { path, purpose });
    fault.value = undefined;
    return (listing.value = found);
  };
  const go = (path?: string): void => void enter(path).catch(({ message }: Error) => (fault.value = message));
  const submit = async (): Promise<void> => {
    const name = typed.value.trim();
    const path = isAbsolute(name) ? name : `${listing.value?.folder}${listing.value?.separator}${name}`;
    try {
      const { chosen } = await enter(path);
      if (chosen) close(chosen);
      else typed.value = '';
    } catch (error) {
      if (saving) close(path);
      else fault.value = (error as Error).message;
    }
  };
  useEffect(() => go(), []);
  const { folder, parent, entries = [], places = [] } = listing.value ?? {};
  return (
    <Modal title={TITLES[purpose]} size="wide" onCancel={() => close()}>
      <div class="browser">
        <nav class="choices" aria-label="Places">
          {places.map(({ name, path }) => (
            <button type="button" aria-pressed={path === folder} onClick={() => go(path)}>
              {name}
            </button>
          ))}
        </nav>
        <header>
          <Button
            label="Parent folder"
            icon={ArrowUp}
            iconOnly
            disabled={!parent}
            onClick={() => go(parent)}
          />
          <span class="where">
            <bdi>{folder}</bdi>
          </span>
        </header>
        <div
          class="choices files"
          role="group"
          aria-label="Files"
          onKeyDown={(event) => moveFocus(event, 'button')}
        >
          {entries.map(({ name, path, kind }) => {
            const [Icon, detail] = KINDS[kind];
            const choose = (): void =>
              kind === 'folder' ? go(path) : saving ? void (typed.value = name) : close(path);
            return (
              <button key={path} type="button" class={kind} aria-label={name} onClick={choose}>
                <Icon size={16} aria-hidden />
                <span>{name}</span>
                <small>{detail}</small>
              </button>
            );
          })}
          {listing.value && entries.length === 0 && (
            <p class="help">{saving ? 'There are no cases here yet.' : 'There is nothing to open here.'}</p>
          )}
        </div>
      </div>
      <FaultText message={fault.value} />
      <footer
        onKeyDown={({ key, target }) =>
          key === 'Enter' && target instanceof HTMLInputElement && void submit()
        }
      >
        <TextInput
          aria-label={saving ? 'File name' : 'Path'}
          placeholder={saving ? 'File name' : 'Or type a path'}
          value={typed.value}
          onType={(text) => (typed.value = text)}
        />
        <Button label="Cancel" onClick={() => close()} />
        <Button
          label={saving ? 'Save' : 'Open'}
          look="primary"
          disabled={typed.value.trim() === ''}
          onClick={submit}
        />
      </footer>
    </Modal>
  );
}
