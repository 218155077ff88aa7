import { open } from 'node:fs/promises';

export interface Input {
  name: string;
  chunks: AsyncIterable<Buffer>;
  /** Unknown for a pipe. */
  size?: number;
  mode?: number;
}

export const nameOf = (path: string): string => (path === '-' ? 'standard input' : path);

export async function openInput(path: string): Promise<Input> {
  if (path === '-') return { name: nameOf(path), chunks: process.stdin };
  const handle = await open(path);
  const stats = await handle.stat();
  const facts = stats.isFile() ? { size: stats.size, mode: stats.mode & 0o777 } : {};
  return { name: path, chunks: handle.createReadStream(), ...facts };
}
