// The module's memory, used as a stack.

/** Supplied by the caller. It throws. */
declare function outOfMemory(): void;

let top: usize = __heap_base;

export function mark(): usize {
  return top;
}

/** Frees all that was reserved since the mark. */
export function release(marked: usize): void {
  top = marked;
}

function reserve(bytes: u64): usize {
  const start = top;
  const end = <u64>start + ((bytes + 7) & ~7);
  const missing = <i32>(end >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing + (memory.size() >> 1)) < 0 && memory.grow(missing) < 0)
    outOfMemory();
  top = <usize>end;
  return start;
}

/** An object of an `@unmanaged` class, whose fields are still to be set. */
export function record<Type>(): Type {
  return changetype<Type>(reserve(offsetof<Type>()));
}

/** An array is its address, and does not know its length. */
@unmanaged
export class Ints {
  [key: number]: i32;

  @operator('[]')
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this.from(index)));
  }

  @operator('[]=')
  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this.from(index)), value);
  }

  from(index: i32): Ints {
    return changetype<Ints>(changetype<usize>(this) + ((<usize>index) << 2));
  }
}

/** With any contents. */
export function ints(length: i32): Ints {
  return changetype<Ints>(reserve(4 * <u64>length));
}

export function filled(length: i32, value: i32): Ints {
  const array = ints(length);
  for (let index = 0; index < length; index++) array[index] = value;
  return array;
}

export function copy(source: Ints, target: Ints, length: i32): Ints {
  memory.copy(changetype<usize>(target), changetype<usize>(source), (<usize>length) << 2);
  return target;
}
