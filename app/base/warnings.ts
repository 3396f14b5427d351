import { NumericalError } from '../../fem/model/errors.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { CaseOptions } from './api.ts';
import { InputError } from './errors.ts';
import { kindOf } from './wording.ts';

const STRICT = 'With --strict, a warning that casts doubt on the answer is an error';

/** The warnings of one check or run. */
export class Warnings {
  readonly all: string[] = [];
  /** Those that cast doubt on the answer. */
  readonly doubts: string[] = [];

  constructor(private readonly options: Pick<CaseOptions, 'strict' | 'onWarning'>) {}

  readonly add: Warn = (warning, weight) => {
    if (this.all.includes(warning)) return;
    this.all.push(warning);
    if (weight !== 'harmless') this.doubts.push(warning);
    if (!this.options.strict || weight === 'harmless') this.options.onWarning?.(warning);
  };

  /** Passes on the first of the warnings that differ only in their figures, as those of each new mesh do. */
  oncePerKind(): Warn {
    const kinds = new Set<string>();
    return (warning, weight) => {
      const kind = kindOf(warning);
      if (!kinds.has(kind)) this.add(warning, weight);
      kinds.add(kind);
    };
  }

  /** A doubt may be the cause of an error that came before it could be raised. */
  showHeldBack(): void {
    if (this.options.strict) for (const doubt of this.doubts) this.options.onWarning?.(doubt);
  }

  /** Ends a strict run that has a doubt. Before the first step that is a fault of the input. */
  assertNoDoubt(when: 'before' | 'during'): void {
    if (!this.options.strict || this.doubts.length === 0) return;
    const lines = [...this.doubts.map((doubt) => doubt.replace(/\.?$/, '.')), STRICT].join('\n');
    throw when === 'before' ? new InputError(`${lines}.`) : new NumericalError(lines);
  }
}
