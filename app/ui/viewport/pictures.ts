// What the view shows: the model, the solver's arrangement of it, or a step of the results.
import { computed, untracked } from '@preact/signals';
import { nodeCount, pointAt } from '../../../meshes/mesh.ts';
import { PART_COLOURS, sample } from '../state/colour-maps.ts';
import { server } from '../state/connection.ts';
import { display } from '../state/display.ts';
import { compile } from '../state/model.ts';
import { section } from '../state/navigation.ts';
import { frame, isOfStress, kinematics } from '../state/results.ts';
import { colours } from '../state/theme.ts';
import type { Picture } from './drawing.ts';
import { fieldValues, shownRange, shownScale } from './field-view.ts';
import { tool } from './tools.ts';

export const structure = computed(() => {
  const found = section.value === 'solver' ? server.structure.value?.value : undefined;
  return found && server.mesh.value && found.partOf.length === nodeCount(server.mesh.value)
    ? found
    : undefined;
});

/** Until a run has its first step, the model stays on show. */
export const shownFrame = computed(() => (section.value === 'results' ? frame.value : undefined));

const flawSource = computed(() =>
  JSON.stringify([server.drawing.value?.values.initialDamage, server.drawing.value?.parameters]),
);
const initialDamage = computed(() => {
  const [mesh, source] = [server.mesh.value, (JSON.parse(flawSource.value) as (string | number)[])[0]];
  const flaw = source ? untracked(() => compile(source)) : undefined;
  return mesh && flaw
    ? new Float32Array(nodeCount(mesh)).map((_, node) => flaw.at(...pointAt(mesh, node), 0))
    : undefined;
});

export const picture = computed((): Picture | undefined => {
  const { ink, body, crack } = colours.value;
  const { colourMap, resultLines, modelLines, hideBroken, broken, clip } = display.value;
  const seeThrough = display.value.seeThrough && !isOfStress.value;
  if (shownFrame.value) {
    const { mesh, arrays } = shownFrame.value;
    return {
      mesh,
      ink: mesh.dimension === 3 && seeThrough ? colours.value.muted : ink,
      clip,
      colours: fieldValues.value ? sample(colourMap, 64) : [body],
      field: fieldValues.value && { values: fieldValues.value, range: shownRange.value },
      meshLines: resultLines,
      motion: { displacement: arrays.displacement, scale: shownScale.value },
      crack: { damage: arrays.damage, from: broken, hollow: hideBroken, seeThrough },
    };
  }
  const mesh = server.mesh.value;
  if (!mesh || isRedrawing.value) return undefined;
  const model = { mesh, ink, meshLines: modelLines };
  if (!structure.value)
    return {
      ...model,
      colours: [body, crack],
      field: initialDamage.value && { values: initialDamage.value, range: [0, 1] },
    };
  const values = structure.value.partOf.map((part) => part % PART_COLOURS.length);
  return {
    ...model,
    colours: PART_COLOURS,
    field: { values, range: [0, PART_COLOURS.length - 1], stepped: true },
  };
});

/** The old outline makes way while a new one is drawn. */
export const isRedrawing = computed(() => tool.value === 'outline');
export const showsModel = computed(
  () => picture.value !== undefined && !shownFrame.value && !structure.value,
);

export const isWarped = computed(
  () => shownFrame.value !== undefined && display.value.deformed && kinematics.value === 'anti-plane',
);

/** A flat body is seen from the front, unless it moves out of its plane. */
export const canTurn = computed(
  () => (shownFrame.value?.mesh ?? server.mesh.value)?.dimension === 3 || isWarped.value,
);
