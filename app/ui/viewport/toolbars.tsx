import {
  Box,
  Crosshair,
  Ghost,
  Grid3x3,
  Maximize,
  Scissors,
  SlidersHorizontal,
  Split,
  Waves,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { AXES } from '../../../fem/model/model.ts';
import { Button, type ButtonProps } from '../controls/button.tsx';
import { NumberInput, Select } from '../controls/inputs.tsx';
import { Menu, Popover } from '../controls/menu.tsx';
import { absentArrays, changeDisplay, display, field, FIELDS, type Display } from '../state/display.ts';
import { frame, isOfStress, kinematics } from '../state/results.ts';
import { DisplayOptions } from './display-options.tsx';
import { canTurn } from './pictures.ts';
import { naturalScale } from './field-view.ts';
import { probing } from './result-overlay.tsx';
import { STANDARD_VIEWS, view } from './view.ts';

type Switch = { [Key in keyof Display]-?: Display[Key] extends boolean ? Key : never }[keyof Display];

function Toggle({ name, ...look }: { name: Switch } & Omit<ButtonProps, 'onClick'>): VNode {
  return (
    <Button
      {...look}
      look="quiet"
      pressed={display.value[name]}
      onClick={() => changeDisplay({ [name]: !display.value[name] })}
    />
  );
}

export function ViewTools({ ofResults }: { ofResults: boolean }): VNode {
  const views = Object.entries(STANDARD_VIEWS).map(([label, eye], index) => ({
    label,
    shortcut: String(index + 1),
    onClick: () => view.fit(eye),
  }));
  return (
    <div class="toolbar last" role="toolbar" aria-label="View">
      {ofResults && (
        <Button
          label="Probe"
          hint="Probe: click the body to read its values"
          icon={Crosshair}
          iconOnly
          pressed={probing.value}
          onClick={() => (probing.value = !probing.value)}
        />
      )}
      <Toggle name={ofResults ? 'resultLines' : 'modelLines'} label="Mesh lines" icon={Grid3x3} iconOnly />
      {canTurn.value && <Menu label="Standard views" icon={Box} iconOnly align="end" items={views} />}
      <Button label="Fit to view" icon={Maximize} iconOnly shortcut="F" onClick={() => view.fit()} />
    </div>
  );
}

export function ResultTools(): VNode {
  const { clip, deformed, scale } = display.value;
  const solid = frame.value?.mesh.dimension === 3;
  const isZero = (label: string): boolean =>
    !solid && (kinematics.value === 'anti-plane' ? / (x|y|xx|yy|zz|xy)$/ : / (z|yz|xz)$/).test(label);
  const choose = (label: string): void =>
    changeDisplay({
      field: FIELDS.find((each) => each.label === label),
      least: undefined,
      greatest: undefined,
    });
  return (
    <div class={solid ? 'toolbar of-solid' : 'toolbar'} role="toolbar" aria-label="Display">
      <Select
        aria-label="Field"
        value={field.value.label}
        options={FIELDS.filter(({ array }) => !absentArrays.value.includes(array))
          .map(({ label }) => label)
          .filter((label) => !isZero(label))}
        onChoose={choose}
      />
      <Toggle name="deformed" label="Deformed" hint="Show the deformed shape" icon={Waves} />
      {deformed && (
        <NumberInput
          aria-label="Deformation scale"
          prefix="×"
          value={scale}
          placeholder={String(naturalScale.value ?? 1)}
          onChange={(value) => changeDisplay({ scale: value })}
        />
      )}
      {!isOfStress.value && (
        <Toggle
          name="hideBroken"
          label="Hide broken"
          hint="Hide broken material, so that the crack opens"
          icon={Split}
        />
      )}
      {solid && !isOfStress.value && (
        <Toggle name="seeThrough" label="See through" hint="See through the body to the crack" icon={Ghost} />
      )}
      {solid && (
        <Button
          label="Clip"
          hint="Cut the body with a plane"
          icon={Scissors}
          look="quiet"
          pressed={clip !== undefined}
          onClick={() => changeDisplay({ clip: clip ? undefined : { axis: 2, at: 0.5, flipped: false } })}
        />
      )}

      <Popover label="Colours and range" icon={SlidersHorizontal} iconOnly align="end" role="dialog">
        {() => <DisplayOptions />}
      </Popover>
    </div>
  );
}

export function ClipTools({ clip }: { clip: NonNullable<Display['clip']> }): VNode {
  const change = (changes: Partial<typeof clip>): void => changeDisplay({ clip: { ...clip, ...changes } });
  return (
    <div class="toolbar below" role="toolbar" aria-label="Clipping">
      {AXES.map((name, axis) => (
        <Button
          label={name}
          look="quiet"
          hint={`Clip across ${name}`}
          pressed={clip.axis === axis}
          onClick={() => change({ axis })}
        />
      ))}
      <input
        type="range"
        aria-label="Clip position"
        min={0}
        max={1}
        step={0.005}
        value={clip.at}
        onInput={({ currentTarget }) => change({ at: currentTarget.valueAsNumber })}
      />
      <Button
        label="Flip"
        look="quiet"
        hint="Keep the other side"
        pressed={clip.flipped}
        onClick={() => change({ flipped: !clip.flipped })}
      />
    </div>
  );
}
