import { type Guard, InputError, Vault } from '../../engine/index.js';
import { UnscannableError } from '../errors.js';
import { linkOf } from '../link.js';
import { type Clearance, Gateway, type VeilOpenAIOptions } from './gateway.js';

export type { VeilOpenAIOptions };

/** The parts of the `openai` client that are relied on. Structural, so that the app's own copy of it fits. */
interface Client {
  withOptions(options: object): Client;
  buildRequest(...args: unknown[]): Promise<{ req: Cleared; url: string }>;
  fetch(this: void, url: string | URL | Request, init?: Cleared): Promise<Response>;
  apiVersion?: string;
  deploymentName?: string;
}

const CLEARANCE = Symbol('clearance');
type Cleared = RequestInit & { [CLEARANCE]?: Clearance };

const OPTIONS = ['user', 'department', 'vault', 'provider', 'unscannable', 'onEvent'];

const plainFetch = new WeakMap<Client, Client['fetch']>();

function wrap(original: Client, gateway: Gateway, changes: object = {}): Client {
  // The Azure client forgets these two when it copies itself.
  const azure = original.apiVersion ? { apiVersion: original.apiVersion, deployment: original.deploymentName } : {};
  // The prototype's, so that wrapping a wrapped client replaces its guard and does not tokenise the tokens.
  const client = (Object.getPrototypeOf(original) as Client).withOptions.call(original, {
    ...azure,
    fetch: plainFetch.get(original) ?? original.fetch,
    ...changes,
  });
  const buildRequest = client.buildRequest.bind(client);
  const { fetch } = client;
  plainFetch.set(client, fetch);

  // Every method and helper ends here. An error thrown here reaches the caller as it is, without retries, and a
  // provider that signs requests signs the tokenised body.
  client.buildRequest = async (...args) => {
    const built = await buildRequest(...args);
    const clearance = await gateway.clear(new URL(built.url), built.req.body);
    const { headers } = built.req;
    if (headers instanceof Headers) {
      headers.delete('content-length');
      if (clearance.contentType && !headers.has('content-type')) headers.set('content-type', clearance.contentType);
    }
    return { ...built, req: { ...built.req, body: clearance.body, [CLEARANCE]: clearance } };
  };

  client.fetch = async (url, init) => {
    // The client probes its fetch with `data:,` before an upload.
    if (url === 'data:,') return fetch(url);
    const { [CLEARANCE]: clearance, ...request } = init ?? {};
    if (!clearance || clearance.body !== request.body) throw new UnscannableError('this request went round Veil');
    return gateway.send(clearance, () => fetch(url, request));
  };

  client.withOptions = (options) => wrap(client, gateway, options);
  return client;
}

/**
 * Returns a copy of the client that sends tokens in place of values, and restores them in what comes back.
 * The client that was given stays as it is.
 */
export function veilOpenAI<T extends { withOptions(options: never): unknown }>(
  client: T,
  guard: Guard,
  options: VeilOpenAIOptions = {},
): T {
  const original = client as unknown as Partial<Client> | undefined;
  if (typeof original?.withOptions !== 'function' || !original.buildRequest || !original.fetch)
    throw new InputError('client', 'must be a client of the openai package, version 6 or later');
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown) throw new InputError(unknown, `is not an option; the options are ${OPTIONS.join(', ')}`);
  if (options.vault !== undefined && !(options.vault instanceof Vault))
    throw new InputError('vault', 'must be a Vault; open a sealed one first');
  if (![undefined, 'refuse', 'pass'].includes(options.unscannable))
    throw new InputError('unscannable', 'must be one of refuse, pass');
  return wrap(original as Client, new Gateway(linkOf(guard), options)) as unknown as T;
}
