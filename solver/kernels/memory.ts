// Typed access to the shared heap. An array is its address.

export function realAddress(array: usize, index: i32): usize {
  return array + ((<usize>index) << 3);
}

export function real(array: usize, index: i32): f64 {
  return load<f64>(realAddress(array, index));
}

export function setReal(array: usize, index: i32, value: f64): void {
  store<f64>(realAddress(array, index), value);
}

export function addReal(array: usize, index: i32, value: f64): void {
  setReal(array, index, real(array, index) + value);
}

export function clearReals(array: usize, first: i32, end: i32): void {
  memory.fill(realAddress(array, first), 0, (<usize>(end - first)) << 3);
}

/** Elements `index` and `index + 1`. */
export function pair(array: usize, index: i32): v128 {
  return v128.load(realAddress(array, index));
}

export function setPair(array: usize, index: i32, value: v128): void {
  v128.store(realAddress(array, index), value);
}

export function singleAddress(array: usize, index: i32): usize {
  return array + ((<usize>index) << 2);
}

export function int(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(singleAddress(array, index), value);
}

export function byte(array: usize, index: i32): i32 {
  return <i32>load<u8>(array + <usize>index);
}

// A processor's prefetcher stops at the end of each 4 KiB page, and a loop then waits for the next page's address to be
// translated. One read, two pages early, hides that. The heap has a margin at both ends for it.

export function lookAhead(address: usize): void {
  load<u8>((address + 8192) & ~4095);
}

export function lookBehind(address: usize): void {
  load<u8>((address - 8192) | 4095);
}

/** sum + a b, in both lanes. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function low(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0);
}

export function high(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 1);
}

export function laneSum(lanes: v128): f64 {
  return low(lanes) + high(lanes);
}

/** Where share `share` of `count` items begins. It ends where the next one begins. */
export function shareStart(count: i32, share: i32, shares: i32): i32 {
  return <i32>((<i64>count * <i64>share) / <i64>shares);
}
