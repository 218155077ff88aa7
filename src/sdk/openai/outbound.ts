import type { Detection, Guard, Vault } from '../../engine/index.js';
import { UnscannableError } from '../errors.js';
import { redactJsonText } from '../json-text.js';
import { withSafeLocations } from '../locations.js';

export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

const words = (list: string): Set<string> => new Set(list.split(' '));

// Everything is scanned but what these tables name, so a field that the API gains later is scanned too.
const PROTOCOL = words(
  'model role type id call_id tool_call_id item_id file_id file_ids vector_store_ids container_id previous_response_id ' +
    'conversation approval_request_id connector_id server_label status name allowed_tools tool_names include voice ' +
    'format encrypted_content signature thought_signature required $ref $schema version',
);
const IDENTIFIER = /^[\w.:/#$=+-]*$/;
/** Top-level objects with a shape that the API lays down. Any other is the app's own data. */
const STRUCTURED = words(
  'messages input instructions prompt tools functions tool_choice function_call response_format text prediction ' +
    'reasoning audio stream_options logit_bias web_search_options include conversation context_management',
);
/** These hold the app's own data when their value is not a typed part. */
const DATA = words('content output arguments input metadata variables');
const MEDIA = words('image_url input_image input_audio file input_file computer_screenshot video_url audio_url');
const MEDIA_FIELDS = words('image_url input_audio file_data file_url video_url audio_url input_image_mask');
/** The provider needs these as they are, to call the app's MCP server. */
const MCP_FIELDS = words('server_url authorization headers');

/** Puts tokens in place of the values in one request. */
export class Tokeniser {
  readonly detections: Detection[] = [];
  /** Something was let through unscanned. */
  truncated = false;

  constructor(
    private readonly guard: Guard,
    private readonly vault: Vault,
    private readonly passUnscannable: boolean,
  ) {}

  request(body: Json): Json {
    return this.#map(body, '', (key, value, at) => {
      if ((key === 'input' || key === 'prompt') && Array.isArray(value) && typeof value.flat()[0] === 'number')
        return this.#unscannable(value, `${key} holds token ids`);
      if (key === 'model') return value;
      return typeof value === 'object' && !STRUCTURED.has(key) ? this.#data(value, at) : this.#walk(value, key, at);
    });
  }

  #walk(value: unknown, key: string, at: string): unknown {
    if (typeof value === 'string') return PROTOCOL.has(key) && IDENTIFIER.test(value) ? value : this.#text(value, at);
    if (Array.isArray(value)) return value.map((item, index) => this.#walk(item, key, `${at}[${index}]`));
    if (typeof value === 'number' && DATA.has(key)) return this.#data(value, at);
    if (!isObject(value)) return value;
    if (key === 'variables') return this.#map(value, at, (name, item, to) => this.#variable(name, item, to));
    if (DATA.has(key) && !(typeof value.type === 'string' || value.role || value.id)) return this.#data(value, at);
    if (key === 'parameters' || key === 'schema') return this.#schema(value, key, at);
    return this.#part(value, at);
  }

  #part(part: Json, at: string): Json {
    const type = String(part.type);
    if (MEDIA.has(type) || (type === 'image_generation_call' && part.result))
      this.#unscannable(part, `${at} is an image, a file or audio`);
    return this.#map(part, at, (key, value, to) => {
      if (MEDIA_FIELDS.has(key) && value != null) return this.#unscannable(value, `${to} is an image, a file or audio`);
      if (type === 'image_generation_call' && key === 'result') return value;
      if (type === 'mcp' && MCP_FIELDS.has(key)) return value;
      // A participant's name, unlike a tool's, is content. The API refuses angle brackets in it.
      if (key === 'name' && typeof value === 'string' && ['user', 'assistant'].includes(String(part.role)))
        return this.#text(value, to, 'name').replace(/[<>]/g, '');
      return this.#walk(value, key, to);
    });
  }

  /** A JSON Schema's property names are the tool's interface. Its descriptions, enums and examples are content. */
  #schema(value: unknown, key: string, at: string): unknown {
    if (Array.isArray(value)) return value.map((item, index) => this.#schema(item, key, `${at}[${index}]`));
    if (!isObject(value)) return this.#walk(value, key, at);
    return this.#map(value, at, (name, item, to) =>
      key !== 'properties' && ['default', 'const', 'enum', 'examples'].includes(name)
        ? this.#data(item, to)
        : this.#schema(item, name, to),
    );
  }

  #variable(name: string, value: unknown, at: string): unknown {
    if (isObject(value) && typeof value.type === 'string') return this.#part(value, at);
    const { json, detections } = this.guard.redactJson({ [name]: value }, { strategy: 'TOKEN', vault: this.vault });
    this.#note(withSafeLocations({ [name]: value }, detections), 'prompt.variables');
    return Object.values(json as Json)[0];
  }

  #text(text: string, at: string, label?: string): string {
    const options = { strategy: 'TOKEN', vault: this.vault, label } as const;
    // Tool arguments and results are JSON in a string, where field rules apply.
    const result = /^\s*[{[]/.test(text) ? redactJsonText(this.guard, text, options) : this.guard.redact(text, options);
    this.#note(result.detections, at);
    return result.text;
  }

  #data(value: unknown, at: string): unknown {
    const { json, detections } = this.guard.redactJson(value, { strategy: 'TOKEN', vault: this.vault });
    this.#note(withSafeLocations(value, detections), at);
    return json;
  }

  #note(detections: Detection[], at: string): void {
    for (const found of detections)
      this.detections.push({ ...found, location: found.location ? `${at}.${found.location}`.replace('.[', '[') : at });
  }

  #unscannable(value: unknown, what: string): unknown {
    if (!this.passUnscannable)
      throw new UnscannableError(`${what}, which Veil cannot scan; set unscannable: 'pass' to send it as it is`);
    this.truncated = true;
    return value;
  }

  #map(object: Json, at: string, change: (key: string, value: unknown, at: string) => unknown): Json {
    return Object.fromEntries(
      Object.entries(object).map(([key, value]) => {
        // A location is logged, and a key that is not a plain word may be a value.
        const step = /^[A-Za-z_$]{1,40}$/.test(key) ? key : '*';
        return [key, change(key, value, at ? `${at}.${step}` : step)];
      }),
    );
  }
}
