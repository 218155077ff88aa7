import { InputError, LimitError } from '../engine/index.js';

/** There is no policy to follow, so nothing can be called clean. */
export class PolicyUnavailableError extends Error {
  override readonly name = 'PolicyUnavailableError';
}

/** Content that an integration cannot read, such as an image. The message never repeats the content. */
export class UnscannableError extends Error {
  override readonly name = 'UnscannableError';
}

/** Why the guard failed, in words that may be shown or logged: only Veil's own messages are known to hold no value. */
export function reasonOf(error: unknown): string {
  const ours = [InputError, LimitError, PolicyUnavailableError, UnscannableError];
  return error instanceof Error && ours.some((kind) => error instanceof kind) ? error.message : 'the guard failed';
}
