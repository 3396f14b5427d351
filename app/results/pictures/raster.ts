/** A corner of a triangle: its pixel, its nearness to the eye, and the value there. */
export type Vertex = [column: number, row: number, nearness: number, value: number];

/** A depth-buffered image of a scalar field. A pixel that shows nothing has the value NaN. */
export class Raster {
  readonly values: Float32Array;
  /** How brightly each pixel is lit, from 0 to 1. */
  readonly light: Float32Array;
  private readonly nearness: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.values = new Float32Array(width * height).fill(NaN);
    this.light = new Float32Array(width * height);
    this.nearness = new Float32Array(width * height).fill(-Infinity);
  }

  /** Fills the pixels whose centres are in the triangle, by barycentric weights. */
  fill(a: Vertex, b: Vertex, c: Vertex, light: number): void {
    const area = twiceArea(a, b, c);
    if (area === 0) return;
    const lastColumn = Math.min(this.width - 1, Math.max(a[0], b[0], c[0]) - 0.5);
    const lastRow = Math.min(this.height - 1, Math.max(a[1], b[1], c[1]) - 0.5);
    const firstColumn = Math.max(0, Math.ceil(Math.min(a[0], b[0], c[0]) - 0.5));
    for (let row = Math.max(0, Math.ceil(Math.min(a[1], b[1], c[1]) - 0.5)); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const x = column + 0.5 - a[0];
        const y = row + 0.5 - a[1];
        const wb = (x * (c[1] - a[1]) - y * (c[0] - a[0])) / area;
        const wc = (y * (b[0] - a[0]) - x * (b[1] - a[1])) / area;
        const wa = 1 - wb - wc;
        if (wa < -1e-9 || wb < -1e-9 || wc < -1e-9) continue;
        const pixel = row * this.width + column;
        const nearness = wa * a[2] + wb * b[2] + wc * c[2];
        if (nearness < this.nearness[pixel]) continue;
        this.nearness[pixel] = nearness;
        this.values[pixel] = wa * a[3] + wb * b[3] + wc * c[3];
        this.light[pixel] = light;
      }
    }
  }
}

/** Positive when the corners run clockwise on the screen. */
export function twiceArea(a: Vertex, b: Vertex, c: Vertex): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}
