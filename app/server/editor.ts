import { dirname, join, resolve } from 'node:path';
import { InputError } from '../base/errors.ts';
import { caseName } from '../case/case-source.ts';
import { conflictAt, meshFileOf, withCaseExtension, writeCaseFile, type CaseText } from './case-file.ts';
import type { Subject } from './engine/jobs.ts';
import { changePreferences, rememberOpening } from './preferences.ts';
import { Previewer } from './previewer.ts';
import type { OpenCase } from './protocol/app-state.ts';
import type { Answer, Arguments } from './protocol/messages.ts';
import type { Store } from './store.ts';

const DRAFT_MILLISECONDS = 1000;

/** The case that is open: its text, its preview, and its file. */
export class Editor {
  private readonly previewer: Previewer;
  private opened = 0;
  /** The mesh file that the user has let run commands. */
  private trusted?: string;
  private draftTimer?: NodeJS.Timeout;
  private hasDraft = false;

  constructor(
    private readonly store: Store,
    private readonly workingFolder: string,
    private readonly threads?: number,
  ) {
    this.previewer = new Previewer(store);
  }

  get current(): OpenCase {
    if (!this.store.state.openCase) throw new InputError('no case is open.');
    return this.store.state.openCase;
  }

  get subject(): Subject {
    const { path, text } = this.current;
    return {
      source: { path, text },
      trust: this.trusted !== undefined && this.trusted === this.meshFile(this.current),
      threads: this.threads,
    };
  }

  /** Where its results go, and where a dialog starts. */
  get folder(): string {
    const open = this.store.state.openCase;
    return open?.hasFile ? dirname(open.path) : this.workingFolder;
  }

  /** A name for something that is made from the case, beside it. */
  beside(suffix: string): string {
    return join(this.folder, `${this.current.name}${suffix}`);
  }

  load(content: CaseText, trusted: boolean): void {
    this.trusted = trusted ? this.meshFile(content) : undefined;
    this.show({ savedText: content.text, warnings: [], ...content, id: ++this.opened });
  }

  edit({ id, text }: Arguments<'edit'>): void {
    if (id === this.store.state.openCase?.id) this.show({ ...this.current, text });
  }

  trust(): void {
    this.trusted = this.meshFile(this.current);
    this.show(this.current);
  }

  async save(path: string = this.current.path, overwrite: boolean): Promise<Answer<'save'>> {
    const target = withCaseExtension(path);
    const conflict = overwrite ? undefined : await conflictAt(target, this.current);
    if (conflict) return conflict;
    const open = this.current;
    const text = writeCaseFile(open, target);
    this.show({ ...open, name: caseName(target), path: target, hasFile: true, text, savedText: text });
    this.keepDraft();
    rememberOpening(this.current.name, target);
    return 'saved';
  }

  /** The user has chosen to lose any unsaved changes. */
  discard(): void {
    this.store.state.openCase = null;
    this.end();
  }

  end(): void {
    this.previewer.reset();
    this.keepDraft();
  }

  private meshFile({ path, text }: CaseText): string | undefined {
    const file = meshFileOf(text);
    return file && resolve(dirname(path), file);
  }

  private show(openCase: OpenCase): void {
    this.store.set({ openCase });
    this.previewer.request(openCase.text, this.subject);
    this.draftTimer ??= setTimeout(() => this.keepDraft(), DRAFT_MILLISECONDS);
  }

  /** A draft from an earlier launch stays until there is a newer one. */
  private keepDraft(): void {
    clearTimeout(this.draftTimer);
    this.draftTimer = undefined;
    const open = this.store.state.openCase;
    const draft = open && open.text !== open.savedText ? open : undefined;
    if (draft || this.hasDraft) changePreferences({ draft });
    this.hasDraft = draft !== undefined;
  }
}
