import { getSystemErrorMap } from 'node:util';
import { FileError } from '../../engine/files/index.js';

/** Why a file or a request failed, without the name of the file: "permission denied". */
export function reasonOf(error: unknown): string {
  if (error instanceof FileError) return error.reason;
  if (!(error instanceof Error)) return String(error);
  const { errno, code } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'is a folder';
  if (error instanceof TypeError && error.cause) return reasonOf(error.cause);
  return (errno && getSystemErrorMap().get(errno)?.[1]) || error.message || (code ?? error.name);
}
