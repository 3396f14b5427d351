import { machineCores } from '../../solver/threads/machine.ts';
import { NO_CASE, type AppState } from './protocol/app-state.ts';
import type { ServerMessage } from './protocol/messages.ts';

/** Changes are gathered for this long, so that a fast run does not flood the pages; for longer where they share its cores. */
const GATHER_MILLISECONDS = machineCores() > 3 ? 200 : 900;

/** Holds the state, and tells the pages what changes. */
export class Store {
  readonly state: AppState = { home: null, ...NO_CASE };
  readonly pages = new Set<(message: ServerMessage) => void>();
  private changes?: Partial<AppState>;
  private timer?: NodeJS.Timeout;

  set(changes: Partial<AppState>): void {
    this.setSoon(changes);
    this.flush();
  }

  setSoon(changes: Partial<AppState>): void {
    Object.assign(this.state, changes);
    this.changes = { ...this.changes, ...changes };
    this.timer ??= setTimeout(() => this.flush(), GATHER_MILLISECONDS);
  }

  tell(message: ServerMessage): void {
    for (const page of this.pages) page(message);
  }

  private flush(): void {
    clearTimeout(this.timer);
    if (this.changes) this.tell({ type: 'state', changes: this.changes });
    this.timer = this.changes = undefined;
  }
}
