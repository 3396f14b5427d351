import type { Model } from '../model/model.ts';
import type { Stage } from '../stepping/stage.ts';

/** Watches one run for one way in which its answer could mislead. A mesh that adapts replaces the stage. */
export interface Check {
  /** Needs no solve, so the app can call it while the user types. The mesh is not yet adapted. */
  ofModel?(model: Model): void;
  /** `stage.displacement.u` is the first step's elastic solution. A resumed run skips this. */
  atStart?(stage: Stage): void;
  /** `stage.fields` are those of the step that has just finished. */
  afterStep?(stage: Stage): void;
  /** Only `stage.fields` can be relied on: the last step may have failed. */
  atEnd?(stage: Stage, brokeUnderLoad: boolean): void;
  /** What a resumed run must know, as a little JSON. */
  memo?(): unknown;
  /** Called on every resumption, before any step. A checkpoint of the first release has no memo. */
  recall?(memo: unknown): void;
}
