import { rollups, sum } from 'd3-array';
import { counted, formatDuration } from '../../base/wording.ts';
import { describeRun } from '../../workflows/sweep/records/table.ts';
import type { SweepEvent, SweepRun } from '../../workflows/sweep/records/types.ts';
import { LiveDisplay } from './live-display.ts';
import { progressBar } from './progress.ts';
import { canRedraw, report } from './terminal.ts';

const FRAME_MILLISECONDS = 100;
const LOG_MILLISECONDS = 60_000;

/** "180 completed, 20 failed" */
export function tally(runs: SweepRun[]): string {
  return rollups(
    runs,
    ({ length }) => length,
    ({ status }) => status,
  )
    .map(([status, length]) => `${length.toLocaleString('en')} ${status.replace('-', ' ')}`)
    .join(', ');
}

export function describeFailure(run: SweepRun): string {
  return `error: ${describeRun(run)}: ${run.error?.replace(/\.$/, '')}.`;
}

export type Submission = Extract<SweepEvent, { type: 'submitted' }>;

function describeSubmission({ runs, jobIds, cluster, unsubmitted }: Submission): string {
  const jobs = jobIds.length > 0 ? `, as job ${jobIds.join(', ')}${cluster ? ` on ${cluster}` : ''}` : '';
  const rest =
    unsubmitted > 0
      ? `. Your queue is full, so this command stays to submit the other ${unsubmitted.toLocaleString('en')} as room comes free`
      : '';
  return `Slurm has ${counted(runs, 'run')}${jobs}${rest}`;
}

/** Shows a sweep on standard error: one live line on a terminal, and a line now and then in a log. */
export class SweepProgress {
  /** The runs whose failure it has reported. */
  readonly failures = new Set<string>();
  /** What Slurm has, if the sweep is there. */
  submission?: Submission;
  private readonly live?: LiveDisplay;
  /** The part that is done of each run under way. */
  private readonly running = new Map<string, number>();
  private total = 0;
  private done = 0;
  private start = { done: 0, time: 0 };
  private due = 0;
  private tenths = -1;

  constructor(private readonly quiet: boolean) {
    if (!quiet && canRedraw()) this.live = new LiveDisplay();
  }

  say(message: string): void {
    if (this.live) this.live.around(() => report(message));
    else report(message);
  }

  show(event: SweepEvent): void {
    switch (event.type) {
      case 'checking':
        return this.check(event.done, event.total);
      case 'begin':
        return this.begin(event.sweep.title, event.sweep.runs);
      case 'submitted':
        if (!this.quiet && !(this.submission && event.unsubmitted > 0)) this.say(describeSubmission(event));
        this.submission = event;
        return;
      case 'start':
        this.running.set(event.name, 0);
        break;
      case 'step':
        this.running.set(event.name, (event.step - 1) / event.steps);
        break;
      case 'end':
        this.finish(event.run);
    }
    const tenths = Math.floor((10 * this.done) / this.total);
    this.draw(tenths > this.tenths || (this.live !== undefined && event.type !== 'step'), () => this.line());
    this.tenths = tenths;
  }

  end(): void {
    this.live?.end();
  }

  private check(done: number, total: number): void {
    const checked = done > 0 ? `: ${done} passed` : '';
    this.draw(
      done === 0 || (done === total && this.live !== undefined),
      () => `Checking ${counted(total, 'run')}${checked}`,
    );
  }

  private begin(title: string, runs: SweepRun[]): void {
    this.total = runs.length;
    this.done = runs.filter(({ settled }) => settled).length;
    this.start = { done: this.done, time: performance.now() };
    const earlier = this.done > 0 ? `, of which ${this.total - this.done} to do` : '';
    this.end();
    if (!this.quiet) report(`${title}\n${counted(this.total, 'run')}${earlier}`);
  }

  private finish(run: SweepRun): void {
    this.running.delete(run.name);
    if (run.status === 'completed' || run.error !== undefined) this.done++;
    if (run.error === undefined) return;
    this.failures.add(run.name);
    this.say(describeFailure(run));
  }

  private draw(urgent: boolean, line: () => string): void {
    const now = performance.now();
    if (this.quiet || (now < this.due && !urgent)) return;
    this.due = now + (this.live ? FRAME_MILLISECONDS : LOG_MILLISECONDS);
    if (this.live) this.live.show(line());
    else report(line());
  }

  private line(): string {
    const { done, total, start, running, failures } = this;
    const reached = done + sum(running.values());
    const pace = (performance.now() - start.time) / 1000 / (reached - start.done);
    return [
      `${progressBar(reached, total, this.live !== undefined)}  ${done}/${total} done`,
      running.size > 0 && `${running.size} running`,
      failures.size > 0 && `${failures.size} failed`,
      done > start.done && running.size > 0 && `${formatDuration(pace * (total - reached))} left`,
    ]
      .filter(Boolean)
      .join(', ');
  }
}
