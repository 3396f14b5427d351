import { signal } from '@preact/signals';
import { FileWarning } from 'lucide-preact';
import type { VNode } from 'preact';
import { Empty } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { SweepBoard } from '../panels/sweep-board.tsx';
import { caseId, isReadable } from '../state/case.ts';
import { isForm, section, show } from '../state/navigation.ts';
import { Viewport } from '../viewport/viewport.tsx';
import { SECTIONS } from './sections.ts';
import { StatusBar } from './status-bar.tsx';
import { TopBar } from './top-bar.tsx';
import { Tree } from './tree.tsx';

const PANEL = { least: 320, leftOver: 640, keyStep: 24 };

/** Once the user has set it. */
const panelWidth = signal<number | undefined>(undefined);

function Splitter(): VNode {
  const set = (pixels: number): void =>
    void (panelWidth.value = Math.max(PANEL.least, Math.min(pixels, innerWidth - PANEL.leftOver)));
  const onKeyDown = (event: KeyboardEvent): void => {
    const sign = { ArrowLeft: 1, ArrowRight: -1 }[event.key];
    if (!sign) return;
    event.preventDefault();
    set((event.currentTarget as Element).parentElement!.offsetWidth + sign * PANEL.keyStep);
  };
  return (
    <div
      class="splitter"
      role="separator"
      aria-label="Width of the panel"
      aria-orientation="vertical"
      aria-valuenow={panelWidth.value}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && set(innerWidth - clientX)
      }
    />
  );
}

export function Workbench(): VNode {
  const { label, Panel } = SECTIONS[section.value];
  return (
    <div class="workbench">
      <TopBar />
      <Tree />
      <main>
        <div class="viewport" inert={section.value === 'sweep'}>
          <Viewport />
        </div>
        {section.value === 'sweep' && <SweepBoard />}
      </main>
      <aside
        class={section.value === 'text' ? 'panel wide' : 'panel'}
        aria-label={`${label} panel`}
        style={{ width: panelWidth.value && `${panelWidth.value}px` }}
      >
        <Splitter />
        <h2>{label}</h2>
        <div class="contents" key={`${caseId.value} ${section.value}`}>
          {isReadable.value || !isForm(section.value) ? (
            <Panel />
          ) : (
            <Empty
              icon={FileWarning}
              title="The case text has a mistake"
              text="The forms come back once it is corrected, or undone."
            >
              <Button label="Show the text" look="primary" onClick={() => show('text')} />
            </Empty>
          )}
        </div>
      </aside>
      <StatusBar />
    </div>
  );
}
