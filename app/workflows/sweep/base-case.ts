import type { Warn } from '../../../meshes/warn.ts';
import { leavesOf, valueIn } from '../../base/data-tree.ts';
import { InputError } from '../../base/errors.ts';
import { quote, spelling, suggest } from '../../base/suggest.ts';
import { CaseDocument } from '../../case/case-document.ts';
import { caseName, readCaseText, type CaseSource } from '../../case/case-source.ts';
import { wordsIn } from '../../case/expression-syntax.ts';
import { assertIsCase } from '../../case/load-case.ts';
import { caseSchema } from '../../case/schema.ts';
import type { SweepPlan } from './records/types.ts';

type Settings = SweepPlan['case']['settings'];

/** The case that a sweep varies. It is read once, and need not be whole without the varied values. */
export class BaseCase {
  readonly data: unknown;
  private readonly sections = Object.keys(caseSchema(new Map()).shape);

  static async read(source: CaseSource, settings: Settings, warn: Warn): Promise<BaseCase> {
    const { path, text } = await readCaseText(source, warn);
    return new BaseCase(path, text, settings);
  }

  constructor(
    readonly path: string,
    readonly text: string,
    readonly settings: Settings,
  ) {
    const document = new CaseDocument(path, text);
    assertIsCase(document);
    for (const [dottedPath, value] of settings) document.set(dottedPath, value);
    this.data = document.data();
  }

  get title(): string {
    const title = this.valueAt('title');
    return typeof title === 'string' || typeof title === 'number' ? String(title) : caseName(this.path);
  }

  valueAt(path: string): unknown {
    return valueIn(this.data, path.split('.'));
  }

  /** The whole path for a name in any letter case, if it can be one: `rate` is short for `parameters.rate`. */
  pathOf(name: string): string | undefined {
    const parameter = spelling(name, this.parameters);
    if (parameter !== undefined) return `parameters.${parameter}`;
    const [first, ...keys] = name.split('.');
    const section = spelling(first, this.sections);
    const extend = (path: string, key: string): string =>
      `${path}.${spelling(key, Object.keys(this.valueAt(path) ?? {})) ?? key}`;
    return section && keys.reduce(extend, section);
  }

  /** As `pathOf`, but throws if there is none. `place` is for the message. */
  resolve(name: string, place: string, otherFix: string = ''): string {
    const path = this.pathOf(name);
    if (path === undefined) {
      const ending = `.${name.toLowerCase()}`;
      const whole = leavesOf(this.data).find(([leaf]) => leaf.toLowerCase().endsWith(ending))?.[0];
      const known = [...this.parameters, ...this.sections];
      const fix = whole ? `Did you mean "${whole}"?` : `${suggest(name.split('.')[0], known)}.`;
      throw new InputError(
        `${place}: ${quote(name)} is not a parameter or a dotted path of the case. ${fix}${otherFix}`,
      );
    }
    // Any name makes a valid parameter, so the case's own checks would pass a misspelt one.
    const idle = this.idleParameter(path);
    if (idle === undefined || this.parameters.includes(idle)) return path;
    const fix = this.parameters.length > 0 ? suggest(idle, this.parameters) : 'Add it under parameters';
    throw new InputError(`${place}: the case has no parameter ${quote(idle)}. ${fix}.`);
  }

  /** The parameter at a path, if none of the case's expressions has it. */
  idleParameter(path: string): string | undefined {
    const name = /^parameters\.(.+)/.exec(path)?.[1];
    const isUsed = leavesOf(this.data).some(
      ([, value]) => typeof value === 'string' && wordsIn(value).includes(name!),
    );
    return isUsed ? undefined : name;
  }

  private get parameters(): string[] {
    return Object.keys(this.valueAt('parameters') ?? {});
  }
}
