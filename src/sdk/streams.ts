import { Transform } from 'node:stream';
import { createRestorer, type Guard, InputError, type Redactor, type RedactorOptions, Vault } from '../engine/index.js';
import { StrictDecoder } from './decoder.js';

type Chunk = string | Uint8Array;

/** Lets a redactor take bytes as well as strings. */
function overChunks(redactor: Redactor): { write(chunk: Chunk): string; end(): string } {
  const decoder = new StrictDecoder();
  let half = '';
  return {
    write(chunk) {
      if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array))
        throw new InputError('chunk', 'must be a string or bytes');
      const text = half + redactor.write(typeof chunk === 'string' ? decoder.end() + chunk : decoder.write(chunk));
      // Half of a surrogate pair cannot be encoded alone.
      half = /[\ud800-\udbff]/.test(text.at(-1) ?? '') ? text.slice(-1) : '';
      return half ? text.slice(0, -1) : text;
    },
    end: () => half + redactor.write(decoder.end()) + redactor.end(),
  };
}

function toNodeStream(redactor: Redactor): Transform {
  const steps = overChunks(redactor);
  const pass = (work: () => string, done: (error?: Error | null, text?: string) => void): void => {
    let text: string;
    try {
      text = work();
    } catch (error) {
      return done(error as Error);
    }
    done(null, text || undefined);
  };
  return new Transform({
    decodeStrings: false,
    transform(chunk: Chunk, encoding, done) {
      const encoded = typeof chunk === 'string' && !/^utf-?8$/i.test(encoding);
      pass(() => steps.write(encoded ? Buffer.from(chunk, encoding) : chunk), done);
    },
    flush: (done) => pass(() => steps.end(), done),
  });
}

function toWebStream<T extends Chunk>(redactor: Redactor): TransformStream<T, T> {
  const steps = overChunks(redactor);
  const encoder = new TextEncoder();
  let strings = false;
  const pass = (text: string, controller: TransformStreamDefaultController<T>): void => {
    if (text) controller.enqueue((strings ? text : encoder.encode(text)) as T);
  };
  return new TransformStream({
    transform(chunk, controller) {
      strings = typeof chunk === 'string';
      pass(steps.write(chunk), controller);
    },
    flush: (controller) => pass(steps.end(), controller),
  });
}

function restorerOf(vault: Vault): Redactor {
  if (!(vault instanceof Vault)) throw new InputError('vault', 'must be a Vault; open a sealed one first');
  return createRestorer(vault);
}

function redactorOf(guard: Guard, options: RedactorOptions = {}): Redactor {
  // A stream has no result that could hand a new vault back.
  if (options.strategy === 'TOKEN' && !options.vault) throw new InputError('vault', 'is required with TOKEN');
  return guard.redactor(options);
}

/** A Node stream that redacts UTF-8 bytes or strings, however they are cut. */
export const redactStream = (guard: Guard, options?: RedactorOptions): Transform =>
  toNodeStream(redactorOf(guard, options));

/** A Node stream that puts a vault's values back. */
export const restoreStream = (vault: Vault): Transform => toNodeStream(restorerOf(vault));

/** A web stream that gives bytes for bytes and strings for strings. */
export const redactWebStream = <T extends Chunk = Uint8Array>(
  guard: Guard,
  options?: RedactorOptions,
): TransformStream<T, T> => toWebStream(redactorOf(guard, options));

export const restoreWebStream = <T extends Chunk = Uint8Array>(vault: Vault): TransformStream<T, T> =>
  toWebStream(restorerOf(vault));
