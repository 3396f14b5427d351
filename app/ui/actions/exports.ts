import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { ask, server } from '../state/connection.ts';
import { section, show } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { frames, playing, seek, step } from '../state/results.ts';
import { colours } from '../state/theme.ts';
import { shownFrame } from '../viewport/pictures.ts';

const ANIMATION = { mostFrames: 100, widest: 900, frameMilliseconds: 80, lastMilliseconds: 1500 };

function download(suffix: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = `${server.openCase.value?.name}${suffix}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The view as it is on the screen, without its tools. */
async function capture(widest: number = Infinity): Promise<OffscreenCanvasRenderingContext2D> {
  await new Promise(requestAnimationFrame);
  const canvas = document.querySelector<HTMLCanvasElement>('.stage canvas');
  if (!canvas) throw new Error('there is no picture yet. Open a case first.');
  const overlay = document.querySelector('.stage .overlay')!.cloneNode(true) as SVGElement;
  overlay.setAttribute('viewBox', `0 0 ${canvas.clientWidth} ${canvas.clientHeight}`);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(overlay))}`;
  await image.decode();
  const [width, height] = [canvas.width, canvas.height].map((side) =>
    Math.round(side * Math.min(1, widest / canvas.width)),
  );
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = colours.value.stage;
  context.fillRect(0, 0, width, height);
  for (const layer of [canvas, image]) context.drawImage(layer, 0, 0, width, height);
  return context;
}

export async function exportPicture(): Promise<void> {
  const { canvas } = await capture();
  download(shownFrame.value ? `-step-${shownFrame.value.step}.png` : '.png', await canvas.convertToBlob());
}

let isRecording = false;

export async function exportAnimation(): Promise<void> {
  const [saved, before] = [frames.value, step.value!];
  if (saved.length < 2) throw new Error('an animation needs two or more saved steps. Run the case first.');
  if (isRecording) return;
  const stride = Math.ceil(saved.length / ANIMATION.mostFrames);
  const steps = saved.filter((_, index) => (saved.length - 1 - index) % stride === 0);
  const gif = GIFEncoder();
  show('results');
  playing.value = false;
  isRecording = true;
  try {
    for (const [index, each] of steps.entries()) {
      notify(`Recording frame ${index + 1} of ${steps.length}…`);
      await seek(each);
      if (!shownFrame.value) return notify('The recording was cancelled.');
      const context = await capture(ANIMATION.widest);
      const { data, width, height } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
      const palette = quantize(data, 256);
      const delay = index === steps.length - 1 ? ANIMATION.lastMilliseconds : ANIMATION.frameMilliseconds;
      gif.writeFrame(applyPalette(data, palette), width, height, { palette, delay });
    }
  } finally {
    isRecording = false;
  }
  gif.finish();
  download('.gif', new Blob([gif.bytes()], { type: 'image/gif' }));
  notify('The animation is ready.');
  await seek(before);
}

export async function exportTable(): Promise<void> {
  download('-history.csv', new Blob([new Uint8Array(await ask('historyFile', {}))], { type: 'text/csv' }));
}

/** Of the sweep if that is on show, and otherwise of the run. */
export async function exportReport(): Promise<void> {
  notify('Writing the report…');
  const page = await ask('report', { of: section.value === 'sweep' ? 'sweep' : 'run' });
  download('-report.html', new Blob([new Uint8Array(page)], { type: 'text/html' }));
}
