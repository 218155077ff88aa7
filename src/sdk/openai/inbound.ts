import { stringifyJson, type Vault } from '../../engine/index.js';
import { tryParseJson } from '../json-text.js';
import { DeltaRestorer } from './deltas.js';
import { isObject, type Json } from './outbound.js';
import { restoreReply } from './restore-reply.js';

/** Told the id of a stored response, which a later request may continue. */
type OnResponse = (id: string) => void;

function noteResponse(reply: unknown, onResponse: OnResponse): void {
  if (isObject(reply) && typeof reply.id === 'string' && (reply.object === 'response' || 'output' in reply))
    onResponse(reply.id);
}

function restoreEvents(vault: Vault, onResponse: OnResponse): TransformStream<string, string> {
  const deltas = new DeltaRestorer(vault);
  const format = (event: Json): string =>
    `${typeof event.type === 'string' ? `event: ${event.type}\n` : ''}data: ${stringifyJson(event)}\n\n`;
  const restoreEvent = (raw: string): string => {
    const lines = raw.split(/\r\n|\r|\n/);
    const data = lines.flatMap((line) => /^data: ?(.*)$/s.exec(line)?.[1] ?? []).join('\n');
    const event = tryParseJson(data);
    if (!isObject(event)) return (data.startsWith('[DONE]') ? deltas.end().map(format).join('') : '') + `${raw}\n\n`;
    noteResponse(event.response, onResponse);
    const events = deltas.next(event);
    const last = [...lines.filter((line) => !line.startsWith('data:')), `data: ${stringifyJson(events.pop())}`];
    return `${events.map(format).join('')}${last.join('\n')}\n\n`;
  };
  let held = '';
  return new TransformStream({
    transform(chunk, controller) {
      const events = (held + chunk).split(/(?:\r\n|\r(?!\n)|\n){2}/);
      held = events.pop() ?? '';
      // A cut between the last \r and \n leaves the \n at the head of the next event.
      for (const event of events) controller.enqueue(restoreEvent(event.replace(/^\n/, '')));
    },
    flush(controller) {
      controller.enqueue((held.trim() ? restoreEvent(held.trim()) : '') + deltas.end().map(format).join(''));
    },
  });
}

function restoreDocument(vault: Vault, onResponse: OnResponse): TransformStream<string, string> {
  let text = '';
  return new TransformStream({
    transform: (chunk) => void (text += chunk),
    flush(controller) {
      // Embeddings are large and hold no token.
      const reply = /<|\\u003c|"output"/i.test(text) ? tryParseJson(text) : undefined;
      noteResponse(reply, onResponse);
      controller.enqueue(reply === undefined ? text : stringifyJson(restoreReply(reply, vault)));
    },
  });
}

/** The provider's answer with the values back in it. Errors keep their tokens, because errors get logged. */
export function restoreResponse(response: Response, vault: Vault, streamed: boolean, onResponse: OnResponse): Response {
  const type = response.headers.get('content-type') ?? '';
  const events = streamed || /event-stream/i.test(type);
  if (!response.ok || !response.body || !(events || /json/i.test(type))) return response;
  // A custom fetch may give a Node stream for a body; a `Response` makes a web stream of either.
  const body = new Response(response.body).body
    ?.pipeThrough(new TextDecoderStream())
    .pipeThrough((events ? restoreEvents : restoreDocument)(vault, onResponse))
    .pipeThrough(new TextEncoderStream());
  const headers = new Headers(response.headers);
  if (headers.get('content-length') !== '0') headers.delete('content-length');
  headers.delete('content-encoding');
  const restored = new Response(body, { status: response.status, statusText: response.statusText, headers });
  return Object.defineProperty(restored, 'url', { value: response.url });
}
