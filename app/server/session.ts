import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { withFiles } from '../base/errors.ts';
import { makeFolder } from '../base/make-folder.ts';
import { typedPath } from './browse.ts';
import { Editor } from './editor.ts';
import type { RunRequest } from './engine/jobs.ts';
import { describeExamples, describeHome } from './home.ts';
import { openExample, openPath, type Opening } from './opening.ts';
import { rememberOpening } from './preferences.ts';
import { NO_CASE } from './protocol/app-state.ts';
import type { Purpose } from './protocol/messages.ts';
import { pastRuns } from './run-folders.ts';
import { Runner } from './runner.ts';
import { Store } from './store.ts';
import { Tasks } from './tasks.ts';

export interface SessionOptions {
  /** For the results of a case that has no file. */
  workingFolder: string;
  /** By default, as many as a model can use. */
  threads?: number;
  /** The desktop's file dialog. Without it, the page shows its own. */
  choose?: (purpose: Purpose, start: string) => Promise<string | undefined>;
}

/** One user's work: the open case, and all that is done with it. */
export class Session {
  readonly store = new Store();
  readonly editor: Editor;
  readonly runner = new Runner(this.store);
  readonly tasks = new Tasks(this.store);
  private readonly examples = describeExamples();
  /** The result folders that have been on show with this case. */
  private readonly shown = new Set<string>();

  constructor(readonly options: SessionOptions) {
    withFiles(`use the folder ${options.workingFolder}`, () => makeFolder(options.workingFolder));
    this.editor = new Editor(this.store, options.workingFolder, options.threads);
    this.showHome();
  }

  /** What the command line names: a path, or else an example. */
  async openTarget(target: string, trust?: boolean): Promise<void> {
    const path = typedPath(this.options.workingFolder, target);
    await (existsSync(path) ? this.open(path, trust) : this.begin(await openExample(target), trust));
  }

  /** Stops all work, with its finished steps written. Unsaved changes are kept as a draft. */
  async end(): Promise<void> {
    this.editor.end();
    await Promise.all([this.tasks.cancelAll(), this.runner.reset()]);
  }

  async open(path: string, trust: boolean = false): Promise<void> {
    const opening = await openPath(path, trust);
    rememberOpening(basename(opening.results ?? path), opening.results ?? path);
    await this.begin(opening, trust);
  }

  async begin({ content, results, sweep }: Opening, trust: boolean = false): Promise<void> {
    await this.closeCase(true);
    if (results) await this.runner.show(results);
    if (sweep) this.store.set({ sweep: { text: content.text, value: sweep, outcome: 'done' } });
    this.editor.load(content, trust);
    await this.listRuns();
  }

  /** Going straight on to another case does not show the start screen in between. */
  async closeCase(replacing: boolean = false): Promise<void> {
    await this.end();
    const { openCase } = this.store.state;
    this.editor.discard();
    this.shown.clear();
    this.store.set({ ...NO_CASE, openCase: replacing ? openCase : null });
    this.showHome();
  }

  run(request: Omit<RunRequest, 'scratch'>): void {
    void this.runner.start(request).then(() => this.listRuns());
  }

  async showResults(folder: string): Promise<void> {
    await this.runner.show(folder);
    await this.listRuns();
  }

  async listRuns(): Promise<void> {
    const { openCase, results } = this.store.state;
    if (!openCase) return;
    if (results) this.shown.add(results.folder);
    const listed = await pastRuns(this.editor.beside('-results'), this.shown).catch(() => []);
    if (this.store.state.openCase?.id === openCase.id) this.store.set({ pastRuns: listed });
  }

  private showHome(): void {
    this.store.set({ home: describeHome(this.examples, this.options.choose !== undefined) });
  }
}
