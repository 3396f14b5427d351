import { createLogUpdate } from 'log-update';
import type { Fields } from '../../../fem/stepping/simulation.ts';
import { TerminalPicture } from './terminal-picture.ts';

const PICTURE = { columns: 72, rows: 20, leastRows: 6 };
/** Lines kept for the heading, the bar and the prompt. */
const OTHER_ROWS = 8;

/** The part of a terminal that is redrawn as a run goes: the crack, and a line of progress below it. */
export class LiveDisplay {
  private readonly screen = createLogUpdate(process.stderr, { showCursor: true });
  private frame = '';
  private picture?: TerminalPicture;

  show(line: string, fields?: Fields): void {
    this.frame = (fields ? this.drawPicture(fields) : '') + line;
    this.screen(this.frame);
  }

  /** Lets a message be printed above the display. */
  around(printMessage: () => void): void {
    if (this.frame) this.screen.clear();
    printMessage();
    if (this.frame) this.screen(this.frame);
  }

  /** Leaves the last frame on the screen. */
  end(): void {
    if (this.frame) this.screen.done();
    this.frame = '';
  }

  private drawPicture({ mesh, damage }: Fields): string {
    const { stderr } = process;
    const rows = Math.min(PICTURE.rows, stderr.rows - OTHER_ROWS);
    if (!(rows >= PICTURE.leastRows)) return '';
    if (this.picture?.mesh !== mesh) {
      const columns = Math.min(PICTURE.columns, stderr.columns - 1);
      this.picture = new TerminalPicture(mesh, columns, rows, stderr.getColorDepth());
    }
    return `${this.picture.draw(damage)}\n`;
  }
}
