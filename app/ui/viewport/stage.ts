// Keeps a canvas showing the body. It renders only when something has changed.
import { effect, untracked } from '@preact/signals';
import { MOUSE, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { boundingBox } from '../../../meshes/geometry.ts';
import type { Point } from '../../../meshes/mesh.ts';
import { caseId } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { body } from './body.ts';
import { patches } from './highlights.ts';
import { canTurn, isWarped, picture } from './pictures.ts';
import { isDrawing } from './tools.ts';
import { STANDARD_VIEWS, view } from './view.ts';

/** From here a step in z across a crack shows, whichever its sign. */
const FROM_THE_SIDE: Point = [-1, 0.2, 0.9];

/** Returns what undoes it. Throws if the browser has no WebGL. */
export function mountStage(canvas: HTMLCanvasElement): () => void {
  // The kept buffer is what an export reads.
  const renderer = new WebGLRenderer({ canvas, alpha: true, antialias: true, preserveDrawingBuffer: true });
  let pending: number | undefined;
  const renderSoon = (): void => {
    pending ??= requestAnimationFrame(() => {
      pending = undefined;
      renderer.render(body.scene, view.camera);
      body.freeRetired();
    });
  };
  const controls = new OrbitControls(view.camera, canvas);
  Object.assign(controls, { target: view.target, zoomToCursor: true, minZoom: 5, maxZoom: 1e7 });
  controls.listenToKeyEvents(canvas);
  controls.addEventListener('change', () => {
    view.isFitted = false;
    view.changed();
  });
  const resizing = new ResizeObserver(([{ contentRect }]) => {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(contentRect.width, contentRect.height, false);
    view.resize(contentRect.width, contentRect.height);
  });
  resizing.observe(canvas.parentElement!);
  canvas.addEventListener('webglcontextrestored', renderSoon);

  const effects = [
    effect(() => {
      void caseId.value;
      const eye = isWarped.value
        ? FROM_THE_SIDE
        : canTurn.value
          ? STANDARD_VIEWS.Isometric
          : STANDARD_VIEWS.Front;
      untracked(() => view.fit(eye));
    }),
    effect(() => {
      const turns = canTurn.value && !isDrawing();
      controls.enableRotate = turns;
      controls.mouseButtons = {
        LEFT: isDrawing() ? null : turns ? MOUSE.ROTATE : MOUSE.PAN,
        MIDDLE: MOUSE.PAN,
        RIGHT: MOUSE.PAN,
      };
    }),
    effect(() => {
      const mesh = picture.value?.mesh ?? server.mesh.value;
      if (mesh) view.frame(boundingBox(mesh.points));
      body.show(picture.value);
      renderSoon();
    }),
    effect(() => {
      body.cover(server.mesh.value ?? undefined, patches.value);
      renderSoon();
    }),
    view.version.subscribe(renderSoon),
  ];
  return () => {
    for (const dispose of effects) dispose();
    cancelAnimationFrame(pending ?? 0);
    resizing.disconnect();
    controls.dispose();
    body.show(undefined);
    body.freeRetired();
    renderer.dispose();
    renderer.forceContextLoss();
  };
}
