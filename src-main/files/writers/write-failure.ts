import { basename, dirname } from 'node:path';
import { InputError } from '../../../shared/core/problems';

/** The operating system's code for a failed call, such as ENOSPC; empty for any other error. */
export function systemCode(error: unknown): string {
  return error instanceof Error && 'syscall' in error && 'code' in error ? String(error.code) : '';
}

function causeOf(code: string, folder: string): [code: string, cause: string] {
  switch (code) {
    case 'ENOSPC':
    case 'EDQUOT':
      return ['disk-full', 'the disk is full. Free some space or choose another disk'];
    case 'EFBIG':
      return ['file-too-large', 'it is larger than this disk allows. Choose another disk'];
    case 'EBUSY':
    case 'ETXTBSY':
      return ['file-locked', 'it is open in another program. Close it there and try again'];
    // Windows answers this both for a file that Excel holds and for one that is protected.
    case 'EPERM':
      return [
        'file-locked',
        'it is locked or open in another program. Close it there, or choose another name or folder',
      ];
    case 'EACCES':
    case 'EROFS':
      return ['not-writable', 'the file or its folder is read-only. Choose another name or folder'];
    case 'ENOENT':
    case 'ENOTDIR':
      return ['no-such-folder', `the folder "${folder}" does not exist`];
    case 'ENAMETOOLONG':
    case 'EINVAL':
      return ['bad-file-name', 'its name is too long or not allowed here. Choose another name'];
    default:
      return ['write-failed', `the system reported ${code}. Try another folder`];
  }
}

/** Puts a failure of the file system into plain words. Other errors pass through. */
export function explainWriteFailure(error: unknown, path: string): unknown {
  if (!systemCode(error)) return error;
  const [code, cause] = causeOf(systemCode(error), dirname(path));
  return new InputError(code, `"${basename(path)}" was not saved: ${cause}.`);
}
