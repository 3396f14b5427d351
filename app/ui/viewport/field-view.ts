// The values, the range and the scale with which a step is shown.
import { computed, effect, signal } from '@preact/signals';
import { extent as rangeOf, max } from 'd3-array';
import { boundingBox } from '../../../meshes/geometry.ts';
import { nodeCount } from '../../../meshes/mesh.ts';
import { roundUp } from '../controls/format.ts';
import { server } from '../state/connection.ts';
import { display, field } from '../state/display.ts';
import { endTime } from '../state/model.ts';
import { folder, frame, rows } from '../state/results.ts';

/** The deformed shape is scaled for the body to move by about this part of its size at the end. */
const VISIBLE_MOTION = 0.05;

export const fieldValues = computed(() => {
  const { array, component } = field.value;
  const values = frame.value?.arrays[array];
  if (!values) return undefined;
  const count = nodeCount(frame.value!.mesh);
  const stride = values.length / count;
  const at = (node: number): number =>
    component === undefined
      ? Math.hypot(values[3 * node], values[3 * node + 1], values[3 * node + 2])
      : values[stride * node + component];
  return stride === 1 ? values : new Float32Array(count).map((_, node) => at(node));
});

export const naturalRange = computed(() => {
  const [least = 0, greatest = 1] = field.value.array === 'damage' ? [] : rangeOf(fieldValues.value ?? []);
  return [least, greatest];
});

export const shownRange = computed((): [number, number] => [
  display.value.least ?? naturalRange.value[0],
  display.value.greatest ?? naturalRange.value[1],
]);

/** It is chosen once for a run, so that the motion is seen to grow, and again only if that outgrows it. */
export const naturalScale = signal<number | undefined>(undefined);
effect(() => {
  void folder.value;
  naturalScale.value = undefined;
});
effect(() => {
  if (!frame.value || !display.value.deformed) return;
  const { mesh, arrays, step } = frame.value;
  const moved = max(arrays.displacement, Math.abs)! / boundingBox(mesh.points).size;
  const [scale, table] = [naturalScale.peek(), rows.peek()];
  if (moved === 0 || (scale !== undefined && scale * moved < 5 * VISIBLE_MOTION)) return;
  const end =
    server.run.peek() && server.drawing.peek()?.values.time ? endTime.peek() : max(table, ({ t }) => t);
  const growth = scale === undefined ? Math.max(1, end! / table[step - 1]?.t || 1) : 1;
  naturalScale.value = roundUp(VISIBLE_MOTION / (moved * growth));
});

export const shownScale = computed(() =>
  display.value.deformed ? (display.value.scale ?? naturalScale.value ?? 1) : 0,
);
