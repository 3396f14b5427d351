import { Pause, Play, SkipBack, SkipForward, StepBack, StepForward, type LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import { rounded } from '../../base/wording.ts';
import { Button } from '../controls/button.tsx';
import { server } from '../state/connection.ts';
import {
  followRun,
  frames,
  isFollowing,
  playing,
  rows,
  seek,
  seekBy,
  step,
  togglePlaying,
} from '../state/results.ts';

export function Timeline(): VNode {
  const saved = frames.value;
  const steps = rows.value.length;
  const index = saved.indexOf(step.value!);
  const t = rows.value[step.value! - 1]?.t;
  const [atStart, atEnd] = [index <= 0, index === saved.length - 1];
  const by = (move: () => unknown) => (): unknown => {
    playing.value = false;
    return move();
  };
  const mover = (
    label: string,
    icon: LucideIcon,
    key: string,
    disabled: boolean,
    move: () => unknown,
  ): VNode => (
    <Button label={label} icon={icon} iconOnly shortcut={key} disabled={disabled} onClick={by(move)} />
  );
  return (
    <div class="timeline" role="group" aria-label="Time line">
      {mover('First step', SkipBack, 'Home', atStart, () => seek(0))}
      {mover('Previous step', StepBack, '←', atStart, () => seekBy(-1))}
      <Button
        label={playing.value ? 'Stop playing' : 'Play'}
        icon={playing.value ? Pause : Play}
        iconOnly
        look="outlined"
        shortcut="Space"
        disabled={saved.length < 2}
        onClick={togglePlaying}
      />
      {mover('Next step', StepForward, '→', atEnd, () => seekBy(1))}
      {mover('Last step', SkipForward, 'End', atEnd, followRun)}
      {saved.length === 1 && steps > 1 && !server.run.value ? (
        <p class="help">Only one step was saved. To keep more, see Output under Steps.</p>
      ) : (
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={`Step ${step.value ?? 0}`}
          min={1}
          max={Math.max(saved.length, 1)}
          value={index + 1}
          disabled={saved.length < 2}
          onInput={({ currentTarget }) => void by(() => seek(saved[currentTarget.valueAsNumber - 1]))()}
        />
      )}
      <output aria-live="off">
        <b>
          {step.value ?? 0} / {steps}
        </b>
        {t !== undefined && `t = ${rounded(t)}`}
      </output>
      {server.run.value && (
        <Button
          label="Live"
          look="quiet"
          hint="Follow the run"
          pressed={isFollowing.value}
          onClick={followRun}
        />
      )}
    </div>
  );
}
