import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { FieldName } from '../../../fem/model/model.ts';
import { counted, sentence } from '../../base/wording.ts';
import type { Structure } from '../../server/protocol/app-state.ts';
import { Facts, Working } from '../controls/blocks.tsx';
import { text } from '../state/case.ts';
import { partColour } from '../state/colour-maps.ts';
import { ask, server } from '../state/connection.ts';
import { attempt } from '../state/notices.ts';
import { structure } from '../viewport/pictures.ts';
import { FaultNote } from './fault-note.tsx';

const SETTLE_MILLISECONDS = 300;

function Pattern({ shown: { pattern, arrangement } }: { shown: Structure }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = Math.sqrt(pattern.length);
  useEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    context.clearRect(0, 0, size, size);
    pattern.forEach((part, pixel) => {
      if (part === 0) return;
      context.fillStyle = partColour(part - 1);
      context.fillRect(pixel % size, Math.floor(pixel / size), 1, 1);
    });
  }, [pattern]);
  return (
    <canvas
      ref={canvas}
      class="pattern"
      width={size}
      height={size}
      role="img"
      aria-label={`Matrix pattern in ${arrangement}`}
    />
  );
}

export function Matrix({ system }: { system: FieldName }): VNode {
  const [task, verdict] = [server.structure.value, server.verdict.value];
  const isSound = verdict?.text === text.value && verdict.faults.length === 0;
  useEffect(() => {
    if (!isSound || (task?.text === text.value && task.value?.system === system)) return undefined;
    const timer = setTimeout(
      () => void attempt(() => ask('structure', { system })),
      task ? SETTLE_MILLISECONDS : 0,
    );
    return () => clearTimeout(timer);
  }, [isSound, text.value, system]);
  const shown = structure.value;
  if (verdict?.faults.length) return <p class="help">The matrix is shown once the case has no problems.</p>;
  if (task?.faults) return <FaultNote fault={task.faults[0]} />;
  if (!shown)
    return (
      <div class="matrix">
        <Working text="Ordering the matrix…" />
      </div>
    );
  return (
    <div class="matrix">
      <Pattern shown={shown} />
      <div>
        <Facts
          facts={[
            ['Method', shown.method],
            ['Unknowns', shown.unknowns.toLocaleString('en')],
            ['Entries', shown.entries.toLocaleString('en')],
          ]}
        />
        <p class="help">
          {sentence(`${shown.arrangement}, in ${counted(shown.parts, shown.part)}`)} The mesh has the same
          colours.
        </p>
      </div>
    </div>
  );
}
