import type { VNode } from 'preact';
import { capitalised, rounded } from '../../base/wording.ts';
import { NumberInput, Select } from '../controls/inputs.tsx';
import { Row } from '../forms/row.tsx';
import { COLOUR_MAPS, type ColourMap } from '../state/colour-maps.ts';
import { changeDisplay, display } from '../state/display.ts';
import { isOfStress } from '../state/results.ts';
import { naturalRange } from './field-view.ts';

export function DisplayOptions(): VNode {
  const { colourMap, broken } = display.value;
  return (
    <div class="options">
      <Row label="Colours" id="colour-map">
        <Select
          id="colour-map"
          value={colourMap}
          options={Object.keys(COLOUR_MAPS)}
          onChoose={(map) => changeDisplay({ colourMap: map as ColourMap })}
        />
      </Row>
      <Row label="Range" help="A blank end follows the step on show">
        <div class="cells">
          {(['least', 'greatest'] as const).map((end, index) => (
            <NumberInput
              aria-label={`${capitalised(end)} value`}
              prefix={['min', 'max'][index]}
              value={display.value[end]}
              placeholder={rounded(naturalRange.value[index], 3)}
              onChange={(value) => changeDisplay({ [end]: value })}
            />
          ))}
        </div>
      </Row>
      {!isOfStress.value && (
        <Row
          label={`Broken from ${broken.toFixed(2)}`}
          id="broken"
          help="The damage at which material is hidden, or drawn as the crack"
        >
          <input
            id="broken"
            type="range"
            min={0.3}
            max={0.99}
            step={0.01}
            value={broken}
            onInput={({ currentTarget }) => changeDisplay({ broken: currentTarget.valueAsNumber })}
          />
        </Row>
      )}
    </div>
  );
}
