import type { Fields, Step } from '../../../fem/stepping/simulation.ts';
import { counted, describeKinematics, formatDuration, rounded } from '../../base/wording.ts';
import { describeImplications } from '../../run/implications.ts';
import type { Watcher } from '../../run/run-case.ts';
import type { LiveDisplay } from './live-display.ts';
import { report, table } from './terminal.ts';

const BAR_WIDTH = 24;
const FRAME_MILLISECONDS = 40;
/** Frames are spaced so that drawing takes at most this part of the run. */
const DRAWING_SHARE = 0.15;
const LOG_MILLISECONDS = 10_000;

/** The bar and its percentage: in blocks for a terminal, and in ASCII for a log. */
export function progressBar(done: number, total: number, onTerminal: boolean): string {
  const filled = Math.round((BAR_WIDTH * done) / total);
  const [full, empty] = onTerminal ? '█░' : '#.';
  const percent = String(Math.floor((100 * done) / total)).padStart(3);
  return `${full.repeat(filled)}${empty.repeat(BAR_WIDTH - filled)} ${percent}%`;
}

/** Shows a run on standard error: a live picture and bar on a terminal, and a line now and then in a log. */
export class Progress implements Watcher {
  folder = '';
  readonly explain?: Watcher['explain'];
  private steps = 0;
  /** Steps that were finished before the run was resumed. */
  private done = 0;
  /** When the run began, and when each step ended. */
  private readonly clock: number[] = [];
  private due = 0;
  private cracks = true;

  constructor(
    private readonly quiet: boolean,
    private readonly live?: LiveDisplay,
  ) {
    if (quiet) return;
    this.explain = (implications, facts) => {
      if (!facts.stressAnalysis) report(table(describeImplications(implications, facts)));
      live?.show(this.bar(0));
    };
  }

  get finished(): number {
    return this.done + Math.max(0, this.clock.length - 1);
  }

  begin({ facts, steps, done, threads, folder }: Parameters<Watcher['begin']>[0]): void {
    this.folder = folder;
    this.steps = steps;
    this.done = done;
    this.cracks = !facts.stressAnalysis;
    this.clock.push(performance.now());
    if (this.quiet) return;
    const size = `${counted(facts.nodes, 'node')}, ${counted(steps, 'step')}, ${counted(threads, 'thread')}`;
    report(`${facts.title}\n${describeKinematics(facts)}; ${size}`);
    if (done > 0) report(`Resuming after step ${done}.`);
  }

  step(step: Step, fields: Fields): void {
    const now = performance.now();
    this.clock.push(now);
    const tenth = (steps: number): number => Math.floor((10 * steps) / this.steps);
    const milestone = this.live ? step.step === this.steps : tenth(step.step) > tenth(step.step - 1);
    if (this.quiet || (now < this.due && !milestone)) return;
    const left = step.step < this.steps ? `  ${formatDuration(this.secondsLeft())} left` : '';
    const line = `${this.bar(step.step)}  t = ${rounded(step.t)}${left}`;
    if (this.live) {
      this.live.show(line, this.cracks ? fields : undefined);
      this.due = now + Math.max(FRAME_MILLISECONDS, (performance.now() - now) / DRAWING_SHARE);
    } else {
      report(line);
      this.due = now + LOG_MILLISECONDS;
    }
  }

  private bar(done: number): string {
    return `${progressBar(done, this.steps, this.live !== undefined)}  step ${done}/${this.steps}`;
  }

  /** At the pace of the latest quarter of the steps, since they slow down as a crack runs. */
  private secondsLeft(): number {
    const { clock } = this;
    const recent = Math.ceil((clock.length - 1) / 4);
    return ((clock.at(-1)! - clock.at(-1 - recent)!) / recent / 1000) * (this.steps - this.finished);
  }
}
