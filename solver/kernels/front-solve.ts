// z ← L⁻ᵀ S L⁻¹ r, front by front. Each front works in its own vector, so no two threads write one place.
// A `job` has where each share's runs begin, then each run's first front and end.
import { Front, frontAt, panelAt, signOf, subtractColumns } from './front';
import { addProduct, addReal, int, laneSum, pair, real, realAddress, setReal } from './memory';

function forwardFront(front: Front, r: usize): f64 {
  const width = front.width;
  const height = front.height;
  const y = front.vector;
  for (let i = 0; i < width; i++) setReal(y, i, real(r, int(front.rows, i)));
  for (let i = width; i < height; i++) setReal(y, i, 0);
  for (let child = front.firstChild; child; child = child!.nextSibling) {
    const passed = realAddress(child.vector, child.width);
    for (let i = 0, count = child.height - child.width, places = child.places; i < count; i++)
      addReal(y, int(places, i), real(passed, i));
  }
  let sum: f64 = 0;
  for (let first = 0; first < width; first += 4) {
    const end = min(first + 4, width);
    for (let j = first; j < end; j++) {
      const column = panelAt(front, 0, j);
      const value = real(y, j) * real(column, j);
      setReal(y, j, value);
      sum += value * value;
      for (let i = j + 1; i < end; i++) addReal(y, i, -value * real(column, i));
    }
    subtractColumns(
      realAddress(y, end),
      height - end,
      panelAt(front, end, first),
      height,
      realAddress(y, first),
      end - first,
    );
  }
  return sum;
}

/** y[p] ← y[p] − column p · x, for `count` columns that are `stride` apart. */
function subtractDots(count: i32, y: usize, columns: usize, stride: i32, x: usize, length: i32): void {
  const gap = realAddress(0, stride);
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0; // prettier-ignore
  for (const end = realAddress(x, length & ~1); x != end; x += 16, columns += 16) {
    const values = pair(x, 0);
    s0 = addProduct(s0, values, pair(columns, 0));
    if (count > 1) s1 = addProduct(s1, values, pair(columns + gap, 0));
    if (count > 2) s2 = addProduct(s2, values, pair(columns + 2 * gap, 0));
    if (count > 3) s3 = addProduct(s3, values, pair(columns + 3 * gap, 0));
  }
  const odd = (length & 1) != 0;
  addReal(y, 0, -laneSum(s0) - (odd ? real(x, 0) * real(columns, 0) : 0));
  if (count > 1) addReal(y, 1, -laneSum(s1) - (odd ? real(x, 0) * real(columns + gap, 0) : 0));
  if (count > 2) addReal(y, 2, -laneSum(s2) - (odd ? real(x, 0) * real(columns + 2 * gap, 0) : 0));
  if (count > 3) addReal(y, 3, -laneSum(s3) - (odd ? real(x, 0) * real(columns + 3 * gap, 0) : 0));
}

function backwardFront(front: Front, z: usize): void {
  const width = front.width;
  const height = front.height;
  const y = front.vector;
  const rows = front.rows;
  for (let j = 0; j < width; j++) setReal(y, j, signOf(front, j) * real(y, j));
  for (let i = width; i < height; i++) setReal(y, i, real(z, int(rows, i)));
  for (let first = (width - 1) & ~3; first >= 0; first -= 4) {
    const end = min(first + 4, width);
    const own = realAddress(y, first);
    const columns = panelAt(front, end, first);
    const known = realAddress(y, end);
    if (end - first == 4) subtractDots(4, own, columns, height, known, height - end);
    else if (end - first == 3) subtractDots(3, own, columns, height, known, height - end);
    else if (end - first == 2) subtractDots(2, own, columns, height, known, height - end);
    else subtractDots(1, own, columns, height, known, height - end);
    for (let j = end - 1; j >= first; j--) {
      const column = panelAt(front, 0, j);
      let value = real(y, j);
      for (let i = j + 1; i < end; i++) value -= real(column, i) * real(y, i);
      setReal(y, j, value * real(column, j));
      setReal(z, int(rows, j), value * real(column, j));
    }
  }
}

/** y ← L⁻¹ r, left in the fronts' vectors. Returns y·y, which is r·z when no pivot is negative. */
export function forwardFronts(share: i32, _shares: i32, fronts: usize, job: usize, r: usize): f64 {
  let sum: f64 = 0;
  for (let run = int(job, share); run < int(job, share + 1); run += 2) {
    for (let index = int(job, run); index < int(job, run + 1); index++)
      sum += forwardFront(frontAt(fronts, index), r);
  }
  return sum;
}

/** z ← L⁻ᵀ S y. */
export function backwardFronts(share: i32, _shares: i32, fronts: usize, job: usize, z: usize): void {
  for (let run = int(job, share + 1) - 2; run >= int(job, share); run -= 2) {
    for (let index = int(job, run + 1) - 1; index >= int(job, run); index--)
      backwardFront(frontAt(fronts, index), z);
  }
}
