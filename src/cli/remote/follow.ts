import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError, type Transport } from '../../sdk/client/transport.js';
import type { ActivityItem } from '../../server/activity/activity-item.js';

const RECONNECT_MS = 1000;

/** Follows the activity stream, and takes it up where it broke off. Only a refusal, or never connecting, ends it. */
export async function* follow(server: Transport, query: object, onConnect: () => void): AsyncGenerator<ActivityItem> {
  let lastId: string | undefined;
  for (;;) {
    try {
      const response = await server.send('GET', '/pii/activity/stream', { query: { ...query, last_event_id: lastId } });
      if (lastId === undefined) onConnect();
      let event: Record<string, string> = {};
      for await (const line of createInterface({ input: Readable.fromWeb(response.body!) })) {
        const [, field, value] = /^(\w+): ?(.*)$/s.exec(line) ?? [];
        if (field) event[field] = value!;
        if (line !== '') continue;
        if (event.data) yield JSON.parse(event.data) as ActivityItem;
        [lastId, event] = [event.id ?? lastId, {}];
      }
    } catch (error) {
      const refused = error instanceof ApiError && error.status < 500 && error.status !== 429;
      if (refused || lastId === undefined) throw error;
    }
    await sleep(RECONNECT_MS);
  }
}
