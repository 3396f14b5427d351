import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import { sentence } from '../../base/wording.ts';
import { Note } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { caseId, isDirty } from '../state/case.ts';
import { isLost, server } from '../state/connection.ts';
import { dialog } from '../state/dialogs.ts';
import { notice } from '../state/notices.ts';
import { FileDialog } from './file-dialog.tsx';
import { Help } from './help.tsx';
import { Modal } from './modal.tsx';
import { StartScreen } from './start-screen.tsx';
import { Workbench } from './workbench.tsx';

function OpenDialog(): VNode | null {
  const shown = dialog.value;
  if (!shown) return null;
  if (shown.kind === 'file') return <FileDialog {...shown} />;
  if (shown.kind === 'help') return <Help {...shown} />;
  return (
    <Modal key={shown.title} title={shown.title} onCancel={() => shown.close()}>
      <p>{shown.text}</p>
      <footer>
        <Button label="Cancel" onClick={() => shown.close()} />
        {shown.choices.map((choice) => (
          <Button
            label={choice}
            look={choice === shown.choices.at(-1) && !shown.isRisky ? 'primary' : 'outlined'}
            onClick={() => shown.close(choice)}
          />
        ))}
      </footer>
    </Modal>
  );
}

function Toast(): VNode | null {
  if (isLost.value) {
    return (
      <div class="toast failed" role="alert">
        <p>
          crackfield is no longer running. Start it again: finished steps are in their folder, and unsaved
          work is offered on the start screen.
        </p>
      </div>
    );
  }
  const shown = notice.value;
  if (!shown) return null;
  return (
    <div class={shown.isError ? 'toast failed' : 'toast'} role={shown.isError ? 'alert' : 'status'}>
      <p>{shown.isError ? sentence(shown.text) : shown.text}</p>
      {shown.isError && (
        <Button label="Dismiss" icon={X} iconOnly onClick={() => (notice.value = undefined)} />
      )}
    </div>
  );
}

function Title(): null {
  const name = server.openCase.value?.name;
  const title = name === undefined ? 'crackfield' : `${isDirty.value ? '• ' : ''}${name} – crackfield`;
  useEffect(() => void (document.title = title), [title]);
  return null;
}

export function App(): VNode {
  const [error] = useErrorBoundary(console.error) as [unknown, unknown];
  const home = server.home.value;
  if (error)
    return (
      <Note
        tone="error"
        text={`the page failed: ${String(error as string)}. Reload it: your case and your run are safe`}
      />
    );
  return (
    <>
      {caseId.value === undefined ? home && <StartScreen home={home} /> : <Workbench />}
      <OpenDialog />
      <Toast />
      <Title />
    </>
  );
}
