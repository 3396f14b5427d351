// The answer to each of the page's requests.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError, withFiles } from '../base/errors.ts';
import { decodeText } from '../base/text-file.ts';
import { FILES } from '../formats/folder-layout.ts';
import { readSummary } from '../results/read-summary.ts';
import { browse, typedPath } from './browse.ts';
import { pathFromCase } from './case-file.ts';
import { EngineProcess } from './engine-process.ts';
import { readCurve } from './measured-curve.ts';
import { readRows, type OpenResults } from './open-results.ts';
import { openExample, openNew } from './opening.ts';
import { changePreferences, readPreferences } from './preferences.ts';
import type { SweepProgress } from './protocol/app-state.ts';
import type { Handlers } from './protocol/messages.ts';
import { nextFolder } from './run-folders.ts';
import type { Session } from './session.ts';

export function handlersOf(session: Session): Handlers {
  const { store, editor, runner, tasks, options } = session;
  const resolve = (typed: string): string => typedPath(editor.folder, typed);
  const results = (): OpenResults => {
    if (!runner.results) throw new InputError('there are no results yet. Run the case first.');
    return runner.results;
  };
  const sweep = (): SweepProgress => {
    if (!store.state.sweep?.value) throw new InputError('there is no sweep yet. Start one first.');
    return store.state.sweep.value;
  };
  return {
    setTheme: ({ theme }) => {
      changePreferences({ theme });
      store.set({ home: { ...store.state.home!, theme } });
    },
    browse: ({ path = '.', purpose }) => browse(resolve(path), purpose, options.workingFolder),
    chooseNatively: ({ purpose }) =>
      options.choose?.(purpose, purpose === 'save' ? editor.beside('.yaml') : editor.folder),
    open: ({ path, trust }) => session.open(resolve(path), trust),
    openExample: async ({ name }) => session.begin(await openExample(name)),
    create: ({ shape }) => session.begin(openNew(shape, options.workingFolder)),
    recover: async () => {
      const { draft } = readPreferences();
      if (!draft) throw new InputError('there is no unsaved work to recover.');
      await session.begin({ content: draft });
    },
    close: () => session.closeCase(),
    edit: (edit) => editor.edit(edit),
    save: async ({ path, overwrite }) => {
      const outcome = await editor.save(path && resolve(path), overwrite);
      await session.listRuns();
      return outcome;
    },
    pathFromCase: ({ path }) => pathFromCase(editor.current.path, resolve(path)),
    trust: () => editor.trust(),
    check: (asked) => tasks.start('check', editor.current.text, { ...editor.subject, ...asked }),
    structure: (asked) => tasks.start('structure', editor.current.text, { ...editor.subject, ...asked }),
    timeMethods: (asked) => tasks.start('timings', editor.current.text, { ...editor.subject, ...asked }),
    cancel: ({ task }) => tasks.cancel(task),
    sweep: async ({ table, ...definition }) => {
      const decoded = table && { path: table.name, text: await decodeText(Buffer.from(table.bytes)) };
      const design = { ...definition, table: decoded, out: nextFolder(editor.beside('-sweep')) };
      tasks.start('sweep', editor.current.text, { ...editor.subject, options: design });
    },
    resumeSweep: () =>
      tasks.start('sweep', editor.current.text, {
        ...editor.subject,
        source: sweep().folder,
        options: { resume: true },
      }),
    stopSweep: () => tasks.stop('sweep'),
    warmUp: () => runner.warmUp(),
    run: ({ paused }) =>
      session.run({
        ...editor.subject,
        folder: nextFolder(editor.beside('-results')),
        paused,
        resume: false,
      }),
    resume: () => {
      const { folder } = results();
      session.run({ ...editor.subject, source: folder, folder, paused: false, resume: true });
    },
    control: ({ order }) => runner.order(order),
    showResults: ({ path }) => session.showResults(resolve(path)),
    steps: ({ from }) => runner.results?.stepsFrom(from),
    frame: (wanted) => runner.results?.frame(wanted, store.state.mesh),
    historyFile: () => {
      const path = join(results().folder, FILES.history);
      return withFiles(`read ${path}`, () => readFileSync(path));
    },
    report: ({ of }) =>
      new EngineProcess().performOnce('report', { folder: (of === 'run' ? results() : sweep()).folder }),
    readRun: async ({ path }) => {
      const folder = resolve(path);
      await readSummary(folder);
      return { name: basename(folder), rows: await readRows(folder) };
    },
    readCurve: ({ name, bytes }) => readCurve(name, bytes),
  };
}
