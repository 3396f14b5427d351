import type { CaseDocument } from './case-document.ts';
import type { Case } from './schema.ts';

export interface AutoLength {
  readonly from: 'strength' | 'geometry';
  /** What the strength asks for, before any correction of Gc. With PF-CZM it is an upper limit. */
  readonly ofStrength?: number;
}

export interface LoadedCase {
  readonly path: string;
  /** The file's name without its extension. */
  readonly name: string;
  readonly document: CaseDocument;
  readonly values: Case;
  readonly parameters: ReadonlyMap<string, number>;
  /** The keys that the user gave in its sections, such as `model.sharpTips`. To state a setting silences its warning. */
  readonly stated: ReadonlySet<string>;
  /** Present if `model.length` is auto. The values then hold the length that was chosen. */
  readonly autoLength?: AutoLength;
}
