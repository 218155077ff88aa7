import { InputError } from '../../../engine/errors.js';
import type { VeilRequest } from '../../http/request.js';

export interface UploadedFile {
  bytes: Uint8Array;
  name?: string | undefined;
  charset?: string | undefined;
}

/** The body itself, or the one file of a form. Undefined for JSON. */
export async function uploadedFile({ upload, headers }: VeilRequest): Promise<UploadedFile | undefined> {
  if (upload?.mediaType !== 'multipart/form-data') return upload;
  const body = new Response(upload.bytes, { headers: { 'content-type': headers['content-type'] ?? '' } });
  const form = await body.formData().catch(() => {
    throw new InputError('body', 'is not valid multipart/form-data');
  });
  const [file, ...others] = [...form.values()];
  if (!file || typeof file === 'string' || others.length > 0) {
    throw new InputError('body', 'must hold one file and nothing else. Options go in the query string');
  }
  return {
    bytes: new Uint8Array(await file.arrayBuffer()),
    name: file.name
      .replace(/\p{Cc}/gu, '')
      .slice(-200)
      .toWellFormed(),
  };
}
