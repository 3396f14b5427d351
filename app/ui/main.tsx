import { effect } from '@preact/signals';
import { render } from 'preact';
import { ACTIONS, hasWorkToLose, leaveFor } from './actions/actions.ts';
import { listenToKeys } from './actions/keyboard.ts';
import { loadSchema } from './forms/schema.ts';
import { warmUpPlotly } from './plots/plotly.ts';
import { App } from './shell/app.tsx';
import { ask, connect, server } from './state/connection.ts';
import { attempt } from './state/notices.ts';

void attempt(async () => {
  await loadSchema();
  connect(
    (action) => void attempt(ACTIONS[action]),
    (path) => void attempt(() => leaveFor(path)),
  );
});
listenToKeys();
window.addEventListener('beforeunload', (event) => {
  if (hasWorkToLose()) event.preventDefault();
});
render(<App />, document.body);

// What a run needs is made ready ahead of it. Whatever fails here is reported when it is really wanted.
effect(() => {
  if (server.verdict.value?.faults.length === 0 && !server.run.value)
    ask('warmUp', {}).catch(() => undefined);
});
setTimeout(() => void warmUpPlotly().catch(() => undefined), 500);
