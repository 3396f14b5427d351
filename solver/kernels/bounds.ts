// Pointwise work for unknowns with lower ≤ x ≤ upper.
import { real, setReal, shareStart } from './memory';

/** y ← x, clipped to its bounds. */
export function clip(
  share: i32,
  shares: i32,
  length: i32,
  x: usize,
  lower: usize,
  upper: f64,
  y: usize,
): void {
  for (let i = shareStart(length, share, shares), end = shareStart(length, share + 1, shares); i < end; i++) {
    setReal(y, i, min(max(real(x, i), real(lower, i)), upper));
  }
}

/** Marks the unknowns that the residual r = b − A x presses against a bound, and clears their r. Returns r·r. */
export function markPressed(
  share: i32,
  shares: i32,
  length: i32,
  x: usize,
  r: usize,
  lower: usize,
  upper: f64,
  held: usize,
): f64 {
  let sum: f64 = 0;
  for (let i = shareStart(length, share, shares), end = shareStart(length, share + 1, shares); i < end; i++) {
    const push = real(r, i);
    const pressed = (real(x, i) <= real(lower, i) && push < 0) || (real(x, i) >= upper && push > 0);
    store<u8>(held + <usize>i, pressed ? 1 : 0);
    if (pressed) setReal(r, i, 0);
    else sum += push * push;
  }
  return sum;
}
