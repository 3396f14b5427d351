/** A corner of a triangle: its pixel, its nearness to the eye, and the value there. */
export type Vertex = [column: number, row: number, nearness: number, value: number];

/** An image of a scalar field, depth-buffered for a solid. A pixel that shows nothing has the value NaN. */
export class Raster {
  readonly values: Float32Array;
  /** Of a solid: how brightly each pixel is lit, from 0 to 1. */
  readonly light?: Float32Array;
  private readonly nearness?: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
    solid: boolean,
  ) {
    this.values = new Float32Array(width * height).fill(NaN);
    if (!solid) return;
    this.light = new Float32Array(width * height);
    this.nearness = new Float32Array(width * height).fill(-Infinity);
  }

  /** Fills the pixels whose centres are in the triangle, by barycentric weights. */
  fill(a: Vertex, b: Vertex, c: Vertex, light: number = 1): void {
    const area = twiceArea(a, b, c);
    if (area === 0) return;
    const { width, values, nearness } = this;
    const left = a[0], top = a[1]; // prettier-ignore
    // The weights of b and c grow by so much for each column and each row from a.
    const bAcross = (c[1] - top) / area, bDown = (left - c[0]) / area; // prettier-ignore
    const cAcross = (top - b[1]) / area, cDown = (b[0] - left) / area; // prettier-ignore
    const lastColumn = Math.min(width - 1, Math.max(left, b[0], c[0]) - 0.5);
    const lastRow = Math.min(this.height - 1, Math.max(top, b[1], c[1]) - 0.5);
    const firstColumn = Math.max(0, Math.ceil(Math.min(left, b[0], c[0]) - 0.5));
    for (let row = Math.max(0, Math.ceil(Math.min(top, b[1], c[1]) - 0.5)); row <= lastRow; row++) {
      const y = row + 0.5 - top;
      for (let column = firstColumn; column <= lastColumn; column++) {
        const x = column + 0.5 - left;
        const wb = x * bAcross + y * bDown;
        const wc = x * cAcross + y * cDown;
        const wa = 1 - wb - wc;
        if (wa < -1e-9 || wb < -1e-9 || wc < -1e-9) continue;
        const pixel = row * width + column;
        if (nearness) {
          const near = wa * a[2] + wb * b[2] + wc * c[2];
          if (near < nearness[pixel]) continue;
          nearness[pixel] = near;
          this.light![pixel] = light;
        }
        values[pixel] = wa * a[3] + wb * b[3] + wc * c[3];
      }
    }
  }
}

/** Positive when the corners run clockwise on the screen. */
export function twiceArea(a: Vertex, b: Vertex, c: Vertex): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}
