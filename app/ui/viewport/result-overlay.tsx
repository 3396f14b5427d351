// The colour bar, the caption and the probe. They are part of every exported picture.
import { computed } from '@preact/signals';
import { leastIndex, range } from 'd3-array';
import type { VNode } from 'preact';
import { nodeCount, pointAt, type Point } from '../../../meshes/mesh.ts';
import { along, distance } from '../../../meshes/points.ts';
import { unitOf } from '../../base/units.ts';
import { labelled, rounded, withUnit } from '../../base/wording.ts';
import { formatPlace } from '../controls/format.ts';
import { caseSignal } from '../state/case.ts';
import { sample } from '../state/colour-maps.ts';
import { display, field } from '../state/display.ts';
import { frame, isOfStress, resultUnits, rows } from '../state/results.ts';
import { colours } from '../state/theme.ts';
import { body } from './body.ts';
import { fieldValues, shownRange, shownScale } from './field-view.ts';
import { Tag } from './tag.tsx';
import { view, type Pixel } from './view.ts';

const BAR = { width: 12, height: 200, right: 78, ticks: 5 };
const CARD = { width: 232, line: 19, padding: 10 };

export const probing = caseSignal(false);
/** A place in the body, which outlasts a change of mesh. */
const probed = caseSignal<Point | undefined>(undefined);
const probedMesh = computed(() => frame.value?.mesh);
const probedNode = computed(() => {
  const [mesh, point] = [probedMesh.value, probed.value];
  return mesh && point && probing.value
    ? leastIndex(range(nodeCount(mesh)), (node) => distance(pointAt(mesh, node), point))
    : undefined;
});

export function probe(pixel: Pixel): void {
  const node = body.hit(pixel)?.node;
  probed.value = node === undefined ? undefined : pointAt(frame.value!.mesh, node);
}

const fieldUnit = (): string | undefined => unitOf(field.value.quantity, resultUnits.value);

export function ColourBar(): VNode {
  void view.version.value;
  const [least, greatest] = shownRange.value;
  const stops = sample(display.value.colourMap, 17);
  const step = frame.value!.step;
  const t = rows.value[step - 1]?.t;
  const caption = [
    `Step ${step}`,
    t !== undefined && `t = ${rounded(t)}`,
    shownScale.value !== 0 && `deformed × ${rounded(shownScale.value)}`,
  ];
  return (
    <g>
      <g
        transform={`translate(${view.width - BAR.right} ${(view.height - BAR.height) / 2})`}
        role="img"
        aria-label={`Colour bar of ${field.value.label}`}
      >
        <linearGradient id="colour-bar" x1={0} x2={0} y1={1} y2={0}>
          {stops.map((colour, index) => (
            <stop offset={index / (stops.length - 1)} stop-color={colour} />
          ))}
        </linearGradient>
        <rect width={BAR.width} height={BAR.height} rx={3} fill="url(#colour-bar)" />
        {range(BAR.ticks).map((index) => {
          const part = index / (BAR.ticks - 1);
          return (
            <Tag
              at={[BAR.width + 7, BAR.height * (1 - part)]}
              anchor="start"
              weight={400}
              text={rounded(least + part * (greatest - least), 3)}
            />
          );
        })}
        <g transform={`translate(-12 ${BAR.height / 2}) rotate(-90)`}>
          <Tag at={[0, 0]} text={labelled(field.value.label, fieldUnit())} />
        </g>
      </g>
      <Tag
        at={[view.width - 16, view.height - 18]}
        anchor="end"
        weight={400}
        colour={colours.value.muted}
        text={caption.filter(Boolean).join('  ·  ')}
      />
    </g>
  );
}

export function Probe(): VNode | null {
  const node = probedNode.value;
  if (node === undefined) return null;
  const { mesh, arrays } = frame.value!;
  const { surface, border, text, muted } = colours.value;
  const moved = [...arrays.displacement.subarray(3 * node, 3 * node + 3)] as Point;
  const lines = new Map([
    ['Node at', formatPlace(pointAt(mesh, node).slice(0, mesh.dimension))],
    ['Damage', rounded(arrays.damage[node])],
    ['Displacement', withUnit(Math.hypot(...moved), resultUnits.value.length)],
  ]);
  if (isOfStress.value) lines.delete('Damage');
  if (fieldValues.value) lines.set(field.value.label, withUnit(fieldValues.value[node], fieldUnit()));
  const [x, y] = view.project(along(pointAt(mesh, node), shownScale.value, moved));
  const height = lines.size * CARD.line + 2 * CARD.padding;
  const left = x + CARD.width + 110 < view.width ? x + 14 : x - 14 - CARD.width;
  return (
    <g role="status" aria-label="Probe">
      <circle cx={x} cy={y} r={5} fill="none" stroke="#000" stroke-width={4} />
      <circle cx={x} cy={y} r={5} fill="none" stroke="#fff" stroke-width={2} />
      <g
        transform={`translate(${Math.max(left, 8)} ${y + height + 24 < view.height ? y + 14 : y - 14 - height})`}
      >
        <rect width={CARD.width} height={height} rx={8} fill={surface} stroke={border} />
        {[...lines].map(([name, value], index) => (
          <g transform={`translate(0 ${CARD.padding + (index + 0.72) * CARD.line})`}>
            <text x={CARD.padding} fill={muted}>
              {name}
            </text>
            <text x={CARD.width - CARD.padding} fill={text} text-anchor="end" font-weight={500}>
              {value}
            </text>
          </g>
        ))}
      </g>
    </g>
  );
}
