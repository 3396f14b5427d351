// The table of the results on show, and the one step of their fields that the page holds.
import { batch, computed, effect, signal } from '@preact/signals';
import type { Mesh } from '../../../meshes/mesh.ts';
import type { Row } from '../../server/protocol/app-state.ts';
import type { Frame } from '../../server/protocol/messages.ts';
import { ask, server } from './connection.ts';
import { absentArrays, field } from './display.ts';
import { section } from './navigation.ts';
import { drawn, inTurns, restingAfter, sleep } from './pacing.ts';

const PLAYING = { frameMilliseconds: 70, mostFrames: 150 };

export const rows = signal<Row[]>([]);
/** The steps whose fields can be shown. */
export const frames = signal<number[]>([]);
export const frame = signal<(Frame & { mesh: Mesh }) | undefined>(undefined);
/** Without one, the latest step is shown. */
const chosenStep = signal<number | undefined>(undefined);
export const playing = signal(false);

export const folder = computed(() => server.results.value?.folder);
export const kinematics = computed(() => server.results.value?.summary.kinematics);
export const isOfStress = computed(() => Boolean(server.results.value?.summary.stressAnalysis));
export const hasTemperature = computed(() => 'thermal_work' in (rows.value[0] ?? {}));
const [lengthUnit, forceUnit] = (['length', 'force'] as const).map((name) =>
  computed(() => server.results.value?.summary.units[name]),
);
/** Unlike the results that they are part of, these do not change with every step. */
export const resultUnits = computed(() => ({ length: lengthUnit.value, force: forceUnit.value }));
export const isFollowing = computed(() => chosenStep.value === undefined);
/** The saved step that is nearest to the one chosen. */
export const step = computed(() => {
  const wanted = chosenStep.value ?? Infinity;
  const after = frames.value.findIndex((each) => each >= wanted);
  if (after < 0) return frames.value.at(-1);
  const [earlier = -Infinity, later] = [frames.value[after - 1], frames.value[after]];
  return wanted - earlier < later - wanted ? earlier : later;
});

const loadFrame = inTurns(async () => {
  const [wanted, held, from] = [step.value, frame.value, folder.value];
  const arrays = [...new Set(['damage', 'displacement', field.value.array])];
  if (wanted === undefined || section.value !== 'results') return;
  if (held?.step === wanted && arrays.every((name) => name in held.arrays)) return;
  const answer = await ask('frame', { step: wanted, arrays, knownMesh: held?.meshId });
  if (!answer || from !== folder.value) return;
  const { mesh } = answer;
  frame.value = {
    ...answer,
    mesh: mesh === 'known' ? held!.mesh : mesh === 'model' ? server.mesh.value! : mesh,
  };
  await drawn();
});

let loadedId: number | undefined;

/** The plots, the time line and the view all move on together. */
async function loadSteps(): Promise<void> {
  const id = server.results.value?.id;
  const kept = id === loadedId ? rows.value : [];
  const answer = await ask('steps', { from: kept.length });
  if (!answer || answer.id !== id || id !== server.results.value?.id) return;
  batch(() => {
    if (id !== loadedId || answer.rows.length > 0) rows.value = [...kept, ...answer.rows];
    frames.value = answer.frames;
  });
  loadedId = id;
  await loadFrame();
}

const catchUp = inTurns(() => restingAfter(loadSteps));

effect(() => {
  void folder.value;
  batch(() => {
    rows.value = [];
    frames.value = [];
    frame.value = chosenStep.value = undefined;
    playing.value = false;
  });
});
effect(() => {
  absentArrays.value = [
    ...(isOfStress.value ? ['damage'] : []),
    ...(hasTemperature.value ? [] : ['temperature']),
  ];
});
effect(() => {
  if (server.results.value) void catchUp();
});
effect(() => {
  void [step.value, field.value, folder.value, section.value];
  void loadFrame();
});

export function followRun(): void {
  playing.value = false;
  chosenStep.value = undefined;
}

/** Settles once that step is on show. At the end of the time line, the view goes on following the run. */
export function seek(wanted: number): Promise<void> {
  chosenStep.value = wanted >= (frames.value.at(-1) ?? 0) ? undefined : wanted;
  return loadFrame();
}

export function seekBy(count: number): Promise<void> {
  const index = frames.value.indexOf(step.value!) + count;
  return seek(frames.value[Math.min(Math.max(index, 0), frames.value.length - 1)]);
}

let playback = 0;
export async function togglePlaying(): Promise<void> {
  const mine = ++playback;
  playing.value = !playing.value && frames.value.length > 1;
  if (playing.value && isFollowing.value) await seek(frames.value[0]);
  while (playing.value && mine === playback && !isFollowing.value)
    await Promise.all([
      seekBy(Math.ceil(frames.value.length / PLAYING.mostFrames)),
      sleep(PLAYING.frameMilliseconds),
    ]);
  if (mine === playback) playing.value = false;
}
