import { useSignal } from '@preact/signals';
import { MonitorX, Shapes } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Empty, Working } from '../controls/blocks.tsx';
import { hovered } from '../picking/selection.ts';
import { server } from '../state/connection.ts';
import { display } from '../state/display.ts';
import { section } from '../state/navigation.ts';
import { attempt } from '../state/notices.ts';
import { folder } from '../state/results.ts';
import { Grid, Triad } from './bearings.tsx';
import { onViewKey } from './keys.ts';
import { Cracks, Highlights, Sketch } from './model-overlay.tsx';
import { ModelTools } from './model-tools.tsx';
import { isRedrawing, picture, shownFrame, showsModel } from './pictures.ts';
import { Prompt } from './prompt.tsx';
import { ColourBar, probe, Probe, probing } from './result-overlay.tsx';
import { mountStage } from './stage.ts';
import { BoundarySymbols } from './symbols.tsx';
import { Timeline } from './timeline.tsx';
import { ClipTools, ResultTools, ViewTools } from './toolbars.tsx';
import { cursor, hover, isDrawing, press, release } from './tools.ts';
import type { Pixel } from './view.ts';

const pixelOf = ({ offsetX, offsetY }: PointerEvent): Pixel => [offsetX, offsetY];
const isEditing = (): boolean => (showsModel.value || isRedrawing.value) && section.value !== 'results';

function Canvas({ onFailure }: { onFailure(): void }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const down = useRef<Pixel | undefined>(undefined);
  useEffect(() => {
    try {
      return mountStage(canvas.current!);
    } catch {
      return onFailure();
    }
  }, []);
  const onPointerDown = (event: PointerEvent): void => {
    down.current = event.button === 0 ? pixelOf(event) : undefined;
    if (down.current && isEditing()) press(down.current);
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (isEditing() && (isDrawing() || event.buttons === 0)) hover(pixelOf(event));
  };
  const onPointerUp = (event: PointerEvent): void => {
    const [from, to] = [down.current, pixelOf(event)];
    down.current = undefined;
    if (!from) return;
    if (isEditing()) void attempt(() => release(from, to, event.shiftKey || event.ctrlKey || event.metaKey));
    else if (shownFrame.value && probing.value && Math.hypot(to[0] - from[0], to[1] - from[1]) < 4) probe(to);
  };
  const aims = shownFrame.value ? probing.value : isDrawing();
  return (
    <canvas
      ref={canvas}
      class={`layer${aims ? ' aiming' : hovered.value ? ' pointing' : ''}`}
      role="img"
      aria-label={shownFrame.value ? 'View of the results' : 'View of the model'}
      tabIndex={0}
      // Ahead of the camera's controls, which would take the arrows for moving.
      onKeyDownCapture={onViewKey}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onPointerLeave={() => (cursor.value = hovered.value = undefined)}
    />
  );
}

function Placeholder({ hasWebGl }: { hasWebGl: boolean }): VNode | null {
  if (!hasWebGl)
    return (
      <Empty
        icon={MonitorX}
        title="The view needs WebGL"
        text="Turn on hardware acceleration in the browser's settings. Everything else works without it."
      />
    );
  if (picture.value || isRedrawing.value) return null;
  if (!server.verdict.value) return <Working text="Reading the model…" />;
  return (
    <Empty icon={Shapes} title="Nothing to show yet" text="The model appears once its problem is fixed." />
  );
}

export function Viewport(): VNode {
  const hasWebGl = useSignal(true);
  useEffect(() => {
    addEventListener('keydown', onViewKey);
    return () => removeEventListener('keydown', onViewKey);
  }, []);
  const ofResults = shownFrame.value !== undefined;
  const { clip } = display.value;
  return (
    <>
      <div class="stage">
        {(showsModel.value || isRedrawing.value) && <Grid />}
        <Canvas onFailure={() => (hasWebGl.value = false)} />
        <svg class="layer overlay" font-size={12} font-family="Inter, system-ui, sans-serif">
          {showsModel.value && [<Highlights />, <Cracks />, <BoundarySymbols />]}
          {ofResults && [<ColourBar />, <Probe />]}
          {picture.value && <Triad />}
          {isEditing() && <Sketch />}
        </svg>
        <div class="layer centred">
          <Placeholder hasWebGl={hasWebGl.value} />
        </div>
        <div class="toolbars">
          {ofResults ? <ResultTools /> : isEditing() && <ModelTools />}
          {picture.value && <ViewTools ofResults={ofResults} />}
          {ofResults && clip && <ClipTools clip={clip} />}
        </div>
        {isEditing() && <Prompt />}
      </div>
      {section.value === 'results' && (folder.value || server.run.value) && <Timeline />}
    </>
  );
}
