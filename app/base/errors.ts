/** Input that cannot be used. The message names the place, the cause and the fix. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

const MAKE_ROOM =
  'Free some space. A run then goes on with --resume, and writes less with a larger output.every';
const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'it does not exist. Check the path',
  ENOTDIR: 'part of that path is a file, not a folder. Check the path',
  EEXIST: 'a file of that name is in the way. Choose another place',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Change its permissions, or use another place',
  EPERM: 'permission is denied. Change its permissions, or use another place',
  EROFS: 'the disk is read-only. Use another place',
  EBUSY: 'another program has it open. Close it there',
  ENOSPC: `the disk is full. ${MAKE_ROOM}`,
  EDQUOT: `the disk quota is used up. ${MAKE_ROOM}`,
};

/** The cause and the fix, if this is an error of the file system. */
export function describeFileFault(error: unknown): string | undefined {
  if (!(error instanceof Error) || !('syscall' in error) || !('code' in error)) return undefined;
  if (error.code === 'EPERM' && error.syscall === 'rename' && 'dest' in error)
    return `another program has ${String(error.dest)} open, or it is read-only. Close it there, or change its permissions`;
  return FILE_FAULTS[String(error.code)] ?? error.message;
}

/** Runs file operations, and reports their failure as "cannot `action`: …". */
export function withFiles<Result>(action: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const fault = describeFileFault(error);
    throw fault === undefined ? error : new InputError(`cannot ${action}: ${fault}.`, { cause: error });
  }
}
