import type { VNode } from 'preact';
import { SHORTCUTS } from '../actions/shortcuts.ts';
import { Facts } from '../controls/blocks.tsx';
import { Button, keyName } from '../controls/button.tsx';
import { Modal } from './modal.tsx';

const TOPICS: Record<string, [what: string, how: string | undefined][]> = {
  'The case': [
    ['Open', SHORTCUTS.open],
    ['Save', SHORTCUTS.save],
    ['Undo', SHORTCUTS.undo],
    ['Redo', SHORTCUTS.redo],
    ['Move in the tree', '↑ ↓'],
  ],
  Running: [
    ['Check', SHORTCUTS.check],
    ['Run, pause, continue', SHORTCUTS.run],
    ['Single step', SHORTCUTS.step],
    ['Stop', SHORTCUTS.stop],
    ['Export a picture', SHORTCUTS.exportPicture],
  ],
  'The view': [
    ['Turn (3D), or move (2D)', 'Drag'],
    ['Move', 'Right drag'],
    ['Zoom', 'Scroll'],
    ['Fit', 'F'],
    ['Standard views', '1 to 7'],
  ],
  'Picking and playing': [
    ['Pick more edges or faces', 'Shift+click'],
    ['Finish a drawing', 'Enter'],
    ['Cancel', 'Esc'],
    ['Play the results', 'Space'],
    ['Step through them', '← →'],
  ],
};

export function Help({ close }: { close(): void }): VNode {
  return (
    <Modal title="Mouse and keyboard" size="wide" onCancel={() => close()}>
      <p>
        To crack a part of your own: click one edge and choose Fix, click another and choose Pull, draw a
        crack or a hole, and press Run.
      </p>
      <div class="topics">
        {Object.entries(TOPICS).map(([topic, lines]) => (
          <section>
            <h3>{topic}</h3>
            <Facts facts={lines.map(([what, how]) => [what, <kbd>{keyName(how!)}</kbd>])} />
          </section>
        ))}
      </div>
      <footer>
        <Button label="Close" look="primary" onClick={() => close()} />
      </footer>
    </Modal>
  );
}
