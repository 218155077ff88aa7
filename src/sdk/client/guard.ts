import type { Policy, Settings } from '../../engine/policy/types.js';
import type { ScanOptions, ScanResult } from '../../engine/types.js';
import type { Get, Routes, Send } from './routes.js';
import type { CallOptions, FileBody } from './transport.js';

export interface Metadata {
  server?: string;
  tool?: string;
  request_id?: string;
  direction?: string;
}

type Filters = Pick<ScanOptions, 'strategy' | 'types' | 'min_confidence'>;

export interface GuardOptions extends Filters {
  /** The sealed vault of an earlier reply, to go on with its tokens. */
  vault?: string;
  field_action?: 'redact' | 'remove';
  metadata?: Metadata;
}

export interface ScanMethod {
  (body: ({ text: string } | { json: unknown }) & GuardOptions, options?: CallOptions): Promise<ScanResult>;
  (body: { texts: string[] } & GuardOptions, options?: CallOptions): Promise<{ results: ScanResult[] }>;
}

type Sealed<T> = Promise<T & { vault?: string }>;

export interface RedactMethod {
  (body: { text: string } & GuardOptions, options?: CallOptions): Sealed<ScanResult & { text: string }>;
  (body: { json: unknown } & GuardOptions, options?: CallOptions): Sealed<ScanResult & { json: unknown }>;
  (
    body: { texts: string[] } & GuardOptions,
    options?: CallOptions,
  ): Sealed<{ results: (ScanResult & { text: string })[] }>;
}

export interface RestoreMethod {
  (body: { text: string; vault: string }, options?: CallOptions): Promise<{ text: string }>;
  (body: { json: unknown; vault: string }, options?: CallOptions): Promise<{ json: unknown }>;
  (body: { texts: string[]; vault: string }, options?: CallOptions): Promise<{ texts: string[] }>;
}

export interface RedactedFile {
  /** In the file's own encoding. */
  bytes: Uint8Array;
  detection_count: number;
  vault?: string;
}

/** Null puts a setting, or one key of it, back to its default. */
export type SettingsChange = {
  [Name in keyof Settings]?: Settings[Name] extends Record<infer Key, infer Value extends boolean | number>
    ? { [K in Key]?: Value | null } | null
    : Settings[Name] | null;
};

export interface GuardApi {
  scan: ScanMethod;
  redact: RedactMethod;
  restore: RestoreMethod;
  scanFile: (file: FileBody, query?: Filters & Metadata, options?: CallOptions) => Promise<ScanResult>;
  redactFile: (file: FileBody, query?: Filters & Metadata, options?: CallOptions) => Promise<RedactedFile>;
  policy: Get<Policy>;
  settings: { get: Get<Settings>; update: Send<SettingsChange, Settings> };
}

export const guardApi = (routes: Routes): GuardApi => ({
  scan: routes.send<object, never>('POST', '/pii/scan'),
  redact: routes.send<object, never>('POST', '/pii/redact'),
  restore: routes.send<object, never>('POST', '/pii/restore'),
  scanFile: (file, query, options) => routes.transport.json('POST', '/pii/scan', { ...options, file, query }),
  async redactFile(file, query, options) {
    const response = await routes.transport.send('POST', '/pii/redact', { ...options, file, query });
    return {
      bytes: new Uint8Array(await response.arrayBuffer()),
      detection_count: Number(response.headers.get('x-veil-detections')),
      vault: response.headers.get('x-veil-vault') ?? undefined,
    };
  },
  policy: routes.get('/pii/policy'),
  settings: { get: routes.get('/pii/settings'), update: routes.send('PUT', '/pii/settings') },
});
