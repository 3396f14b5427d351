import type { Mesh } from '../../../meshes/mesh.ts';
import { damageColour, DamageView } from '../../pictures/damage-view.ts';
import type { Raster } from '../../pictures/raster.ts';

/** A dot shows the greatest damage among this many samples each way, so that a thin crack is not missed. */
const SAMPLES = 4;
const SHADES = '.:+#';
const RESET = '\x1b[0m';

/** The damage, drawn in characters. With colours each character is two dots, one above the other. */
export class TerminalPicture {
  private readonly view: DamageView;

  constructor(
    readonly mesh: Mesh,
    columns: number,
    rows: number,
    private readonly colourBits: number,
  ) {
    this.view = new DamageView(mesh, SAMPLES * columns, 2 * SAMPLES * rows);
  }

  draw(damage: Float64Array): string {
    const raster = this.view.draw(damage);
    const lines: string[] = [];
    for (let row = 0; row < raster.height; row += 2 * SAMPLES) {
      let line = '';
      for (let column = 0; column < raster.width; column += SAMPLES) {
        line += this.character(dot(raster, column, row), dot(raster, column, row + SAMPLES));
      }
      lines.push(this.colourBits >= 8 ? line + RESET : line);
    }
    return lines.join('\n');
  }

  private character(upper: number, lower: number): string {
    const worst = Math.max(upper, lower);
    if (this.colourBits < 8) return worst < 0 ? ' ' : SHADES[Math.min(3, Math.floor(4 * worst))];
    if (worst < 0) return `${RESET} `;
    if (upper < 0 || lower < 0) return `${RESET}\x1b[38;${this.colour(worst)}m${upper < 0 ? '▄' : '▀'}`;
    return `\x1b[38;${this.colour(upper)}m\x1b[48;${this.colour(lower)}m▀`;
  }

  private colour(damage: number): string {
    const channels = damageColour(damage);
    if (this.colourBits >= 24) return `2;${channels.join(';')}`;
    // The levels of the 6×6×6 colour cube are 0, 95, 135, 175, 215 and 255.
    const level = (channel: number): number => Math.max(0, Math.round((channel - 55) / 40));
    return `5;${16 + channels.reduce((index, channel) => 6 * index + level(channel), 0)}`;
  }
}

/** −1 outside the body. */
function dot({ width, height, values }: Raster, left: number, top: number): number {
  let greatest = -1;
  for (let row = top; row < Math.min(top + SAMPLES, height); row++) {
    for (let column = left; column < Math.min(left + SAMPLES, width); column++) {
      if (values[row * width + column] > greatest) greatest = Math.max(0, values[row * width + column]);
    }
  }
  return greatest;
}
