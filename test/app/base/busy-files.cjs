// Makes each rename fail twice, as on Windows while a virus scanner has the file open.
const fs = process.getBuiltinModule('node:fs');

// The platform passes for Windows once after each failure.
let failed = false;
const { platform } = process;
Object.defineProperty(process, 'platform', { get: () => (failed ? ((failed = false), 'win32') : platform) });

const { renameSync } = fs;
let calls = 0;

fs.renameSync = (from, to) => {
  if (++calls % 3 === 0) return renameSync(from, to);
  failed = true;
  throw Object.assign(new Error('busy'), { code: calls % 3 === 1 ? 'EPERM' : 'EBUSY', syscall: 'rename' });
};
