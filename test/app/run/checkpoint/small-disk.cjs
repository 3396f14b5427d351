// Preloaded into a run: a disk with ROOM bytes free, which takes what fits of a write and then refuses.
const fs = process.getBuiltinModule('node:fs');

const { writeSync, fstatSync, openSync, closeSync } = fs;
let room = Number(process.env.ROOM);

fs.writeSync = (file, data, ...rest) => {
  if (file <= 2) return writeSync(file, data, ...rest);
  const bytes = Buffer.from(
    data.buffer ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : data,
  );
  const [position] = rest;
  const inPlace = position === undefined ? 0 : Math.min(bytes.length, fstatSync(file).size - position);
  const fitting = Math.min(bytes.length, inPlace + room);
  if (fitting === 0 && bytes.length > 0)
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC', syscall: 'write' });
  room -= fitting - inPlace;
  return writeSync(file, bytes, 0, fitting, position);
};

fs.writeFileSync = (target, data, flag = 'w') => {
  const file = typeof target === 'number' ? target : openSync(target, flag);
  try {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    for (let done = 0; done < bytes.length;) done += fs.writeSync(file, bytes.subarray(done));
  } finally {
    if (file !== target) closeSync(file);
  }
};

fs.writev = (file, parts, ended) => {
  try {
    for (const part of parts) fs.writeFileSync(file, part);
  } catch {
    // As in Node, a write that stops short is no error.
  }
  setImmediate(ended);
};
