import { isCollection, isMap, isNode, isSeq, LineCounter, parseDocument, type Document } from 'yaml';
import type { KeyPath } from '../../fem/model/errors.ts';
import { InputError } from '../base/errors.ts';
import { quote } from '../base/suggest.ts';
import { assertSound, childOf, expandAliases, MAX_DEPTH, pairOf, YAML_OPTIONS } from './yaml-text.ts';

/** One thing that is wrong with a case, for an editor to show at its place. */
export interface Fault {
  path: KeyPath;
  line?: number;
  message: string;
}

export class CaseError extends InputError {
  constructor(
    message: string,
    readonly faults: Fault[],
  ) {
    super(message);
  }

  static joining(errors: CaseError[]): CaseError {
    return new CaseError(
      errors.map(({ message }) => message).join('\n'),
      errors.flatMap(({ faults }) => faults),
    );
  }
}

/** The YAML value in the text of `--set PATH=VALUE`. */
export function parseSetting(setting: string): [path: string, value: unknown] {
  const split = setting.indexOf('=');
  if (split < 1) throw new InputError(`--set ${setting}: write PATH=VALUE, such as --set materials.0.Gc=3.`);
  const path = setting.slice(0, split).trim();
  return [path, new CaseDocument(`--set ${path}`, setting.slice(split + 1)).data()];
}

/** A case as its author wrote it, comments and all. It knows where each value came from. */
export class CaseDocument {
  /** The dotted paths that settings have added to what was written. */
  readonly added: string[] = [];
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly settings: string[] = [];

  constructor(
    readonly name: string,
    text: string,
  ) {
    const plain = text.replace(/\r+\n?/g, '\n');
    this.document = parseDocument(plain, { ...YAML_OPTIONS, lineCounter: this.lines });
    assertSound(this.document, plain, (offset, cause) => {
      throw this.errorAt([], cause, offset);
    });
  }

  data(): unknown {
    try {
      return this.document.toJS({ maxAliasCount: 1000 });
    } catch (error) {
      throw new InputError(
        `${this.name}: ${(error as Error).message}. Write the values out in place of the aliases.`,
      );
    }
  }

  /** Changes the value at a dotted path, and creates the maps on the way. */
  set(dottedPath: string, value: unknown): void {
    const refuse = (why: string): InputError => new InputError(`--set ${dottedPath}: ${why}.`);
    const keys = dottedPath.split('.');
    if (keys.includes('') || /\[\d+\]/.test(dottedPath) || keys.length > MAX_DEPTH)
      throw refuse('write a dotted path, such as materials.0.Gc');
    this.data(); // refuses aliases that would expand without bound
    expandAliases(this.document);
    let parent: unknown = this.document.contents;
    keys.forEach((key, depth) => {
      const above = keys.slice(0, depth).join('.') || 'the case';
      if (!isCollection(parent))
        throw refuse(`${above} is a single value, with no ${quote(key)} in it. Set it as a whole`);
      if (isSeq(parent) && !(/^\d+$/.test(key) && Number(key) <= parent.items.length)) {
        throw refuse(`${above} is a list of ${parent.items.length}. Name an entry by its number, from 0`);
      }
      const child = parent.get(key);
      if (depth === keys.length - 1) {
        if (!parent.has(key)) this.added.push(dottedPath);
        parent.set(key, this.document.createNode(value, { flow: true }));
      } else if (child === undefined || child === null) {
        parent.set(key, this.document.createNode(keys[depth + 1] === '0' ? [] : {}));
      } else if (above === 'solver' && typeof child === 'string') {
        parent.set(key, this.document.createNode({ method: child }, { flow: true })); // the long form of a method
      }
      parent = parent.get(key, true);
    });
    this.settings.push(dottedPath);
  }

  /** An error about the value at `path`, which names the line or the setting that gave it. */
  error(path: KeyPath, cause: string): CaseError {
    return this.errorAt(path, cause, this.offsetOf(path));
  }

  /** The case as YAML, with all settings in it, and with its mesh file under another name if one is given. */
  text(meshFile?: string): string {
    const copy = this.document.clone();
    if (!copy.has('version') && isMap(copy.contents))
      copy.contents.items.unshift(copy.createPair('version', 1));
    if (meshFile !== undefined) {
      // That file is meshed and scaled already.
      const { join, adapt } = (this.data() as { mesh?: Record<string, unknown> }).mesh ?? {};
      copy.set('mesh', copy.createNode({ file: meshFile, join, adapt }, { flow: true }));
    }
    return copy.toString({ lineWidth: 0 });
  }

  /** Where the deepest key of the path that exists is written. */
  private offsetOf(path: KeyPath): number | undefined {
    let node: unknown = this.document.contents;
    let offset: number | undefined;
    for (const key of path) {
      const marker = isMap(node) ? pairOf(node, key)?.key : childOf(node, key);
      node = childOf(node, key);
      if (isNode(marker) && marker.range) offset = marker.range[0];
    }
    return offset;
  }

  private errorAt(path: KeyPath, cause: string, offset?: number): CaseError {
    const dotted = path.join('.');
    const setting = this.settings.findLast((set) => `${dotted}.`.startsWith(`${set}.`));
    const line = offset === undefined ? undefined : this.lines.linePos(offset).line;
    const place =
      setting === undefined ? this.name + (line ? `:${line}` : '') : `${this.name} with --set ${setting}`;
    const key = dotted && dotted !== setting ? `${dotted}: ` : '';
    const message = /[.?;]$/.test(cause) ? cause : `${cause}.`;
    return new CaseError(`${place}: ${key}${message}`, [{ path, line, message }]);
  }
}
