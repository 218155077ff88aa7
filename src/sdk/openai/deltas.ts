import { createRestorer, type Redactor, type Vault } from '../../engine/index.js';
import { isObject, type Json } from './outbound.js';
import { restoreReply } from './restore-reply.js';

/** One text that arrives in pieces, such as a choice's content or one tool call's arguments. */
interface Channel {
  restorer: Redactor;
  /** What ends it: a choice or an output item. */
  owner: string;
  /** An event that carries `text` as the channel's next piece. */
  carry(text: string): Json;
}

/** The names under which a chat delta holds pieces of text. */
const PIECES = new Set([
  'content',
  'refusal',
  'reasoning',
  'reasoning_content',
  'arguments',
  'input',
  'transcript',
  'text',
]);

/** Restores the events of a streamed reply, in which a token may be cut anywhere. */
export class DeltaRestorer {
  readonly #channels = new Map<string, Channel>();

  constructor(private readonly vault: Vault) {}

  /** The events to pass on in place of this one. */
  next(event: Json): Json[] {
    if (Array.isArray(event.choices)) return this.#chunk(event, event.choices.filter(isObject));
    const { type, delta } = event;
    const owner = JSON.stringify([event.item_id, event.output_index]);
    if (typeof type === 'string' && typeof delta === 'string' && type !== 'response.audio.delta') {
      const key = JSON.stringify([type, owner, event.content_index, event.summary_index]);
      const carry = (text: string): Json => ({ ...event, delta: text, ...('logprobs' in event && { logprobs: [] }) });
      return [{ ...event, delta: this.#write(key, owner, delta, carry) }];
    }
    const ended = /^response\.(?:completed|incomplete|failed)$/.test(String(type));
    const rest = ended ? this.end() : String(type).endsWith('.done') ? this.end(owner) : [];
    return [...rest, restoreReply(event, this.vault) as Json];
  }

  /** Events with the text still held for one owner, or for all. */
  end(owner?: string): Json[] {
    return [...this.#channels].flatMap(([key, channel]) => {
      if (owner !== undefined && channel.owner !== owner) return [];
      this.#channels.delete(key);
      const rest = channel.restorer.end();
      return rest ? [channel.carry(rest)] : [];
    });
  }

  #chunk(event: Json, choices: Json[]): Json[] {
    const { usage: _usage, ...envelope } = event;
    const restored = choices.map((choice) => {
      const owner = String(choice.index);
      const wrap = (part: unknown): Json => ({ ...envelope, choices: [{ ...(part as Json), finish_reason: null }] });
      return this.#pieces(choice, owner, owner, wrap) as Json;
    });
    const rest = choices.flatMap((choice) => (choice.finish_reason ? this.end(String(choice.index)) : []));
    if (rest.length === 0) return [{ ...event, choices: restored }];
    // The client takes a choice as final at its `finish_reason`, so that must come after the last of the text.
    const open = restored.map((choice) => ({ ...choice, finish_reason: null }));
    const finished = restored.filter((choice) => choice.finish_reason);
    const closing = finished.map(({ index, finish_reason, delta }) => ({
      index,
      finish_reason,
      ...(delta ? { delta: {} } : { text: '' }),
    }));
    return [{ ...envelope, choices: open }, ...rest, { ...event, choices: closing }];
  }

  /** `wrap` builds an event that holds only its argument, at the place of `value`. */
  #pieces(value: unknown, path: string, owner: string, wrap: (part: unknown) => Json): unknown {
    if (Array.isArray(value))
      return value.map((item: unknown, at) => {
        const index = isObject(item) && typeof item.index === 'number' ? item.index : at;
        return this.#pieces(item, `${path}[${index}]`, owner, (part) => wrap([part]));
      });
    if (!isObject(value)) return restoreReply(value, this.vault);
    const entries = Object.entries(value).map(([key, item]) => {
      const place = (part: unknown): Json => wrap({ index: value.index, [key]: part });
      if (key === 'logprobs') return [key, item];
      if (typeof item === 'string' && PIECES.has(key)) return [key, this.#write(`${path}.${key}`, owner, item, place)];
      return [key, this.#pieces(item, `${path}.${key}`, owner, place)];
    });
    return Object.fromEntries(entries);
  }

  #write(key: string, owner: string, piece: string, carry: Channel['carry']): string {
    const restorer = this.#channels.get(key)?.restorer ?? createRestorer(this.vault);
    this.#channels.set(key, { restorer, owner, carry });
    return restorer.write(piece);
  }
}
