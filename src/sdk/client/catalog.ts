import type { CatalogConfig, CatalogConfigChange, CatalogSections } from './catalog-config.js';
import type {
  Classification,
  ClassifyQuery,
  ColumnResult,
  ConfidenceLevel,
  PostedTable,
  TableSummary,
} from './classification.js';
import {
  type ById,
  type Get,
  type List,
  type ListById,
  type Routes,
  segment,
  type Send,
  type SendById,
} from './routes.js';
import { type Collection, collection } from './tenancy.js';
import type { CallOptions, FileBody } from './transport.js';

export interface SourceInput {
  name: string;
  /** Stored encrypted, and never given back. */
  url: string;
  schemas?: string[] | null;
  include_views?: boolean | null;
  sample_rows?: number | null;
}

export interface Source {
  id: string;
  name: string;
  kind: 'postgres' | 'mysql' | 'upload';
  host: string | null;
  port: number | null;
  database: string | null;
  schemas: string[];
  include_views: boolean;
  sample_rows: number;
  created_at: string;
  updated_at: string;
}

export interface Run {
  id: string;
  source_id: string;
  status: 'queued' | 'running' | 'completed' | 'failed' | 'cancelled';
  error: string | null;
  created_by: string | null;
  created_at: string;
  finished_at: string | null;
  tables_total: number;
  tables_completed: number;
  tables_failed: number;
  /** From 0 to 1. */
  progress: number;
}

export interface RunTable {
  id: string;
  run_id: string;
  schema_name: string;
  table_name: string;
  status: 'pending' | 'completed' | 'failed';
  error: string | null;
}

interface Catalogued {
  id: string;
  source_id: string;
  run_id: string;
  schema_name: string;
  table_name: string;
  is_present: boolean;
  updated_at: string;
}

export interface CatalogTable extends Catalogued, TableSummary {}

export interface FeedbackInput {
  action: 'approve' | 'suppress' | 'set_categories' | 'set_confidence' | 'reset';
  categories?: string[];
  confidence?: number;
  note?: string;
}

export interface Feedback extends Required<Omit<FeedbackInput, 'note'>> {
  id: string;
  asset_id: string;
  column_name: string;
  note: string | null;
  actor_user_id: string | null;
  created_at: string;
}

/** A column in the catalog. */
export interface Asset extends Catalogued, ColumnResult {
  table_id: string;
  position: number;
  decision: Pick<Feedback, 'action' | 'categories' | 'confidence'> | null;
  /** What the classifier said, before any decision. */
  suggested: Partial<ColumnResult>;
}

export interface AssetHistory extends Pick<
  ColumnResult,
  'categories' | 'detected_type' | 'confidence' | 'confidence_level'
> {
  id: string;
  asset_id: string;
  run_id: string;
  created_at: string;
}

export interface TableQuery {
  source_id?: string;
  table?: string;
  need_review?: boolean;
  include_missing?: boolean;
}

export interface AssetQuery extends TableQuery {
  table_id?: string;
  run_id?: string;
  q?: string;
  category?: string;
  confidence_level?: ConfidenceLevel;
  sensitive?: boolean;
}

export interface CatalogApi {
  classify: (table: PostedTable, query?: ClassifyQuery, options?: CallOptions) => Promise<Classification>;
  classifyFile: (file: FileBody, query?: ClassifyQuery, options?: CallOptions) => Promise<Classification>;
  sources: Collection<Source, SourceInput> & {
    test: ById<{ ok: true; tables: number } | { ok: false; error: string }>;
  };
  runs: {
    create: Send<{ source_id: string }, Run>;
    list: List<Run, { source_id?: string }>;
    get: ById<Run>;
    tables: ListById<RunTable, { status?: RunTable['status'] }>;
    cancel: ById<Run>;
  };
  tables: { list: List<CatalogTable, TableQuery> };
  assets: {
    list: List<Asset, AssetQuery>;
    get: ById<Asset>;
    history: ListById<AssetHistory>;
    feedback: ListById<Feedback>;
    giveFeedback: SendById<FeedbackInput, Feedback>;
  };
  feedback: { list: List<Feedback> };
  config: {
    get: Get<CatalogConfig>;
    update: Send<CatalogConfigChange, CatalogConfig>;
    delete: (section: keyof CatalogSections, id: string, options?: CallOptions) => Promise<void>;
  };
}

const BASE = '/pii/catalog';

export const catalogApi = (routes: Routes): CatalogApi => ({
  classify: (json, query, options) => routes.transport.json('POST', `${BASE}/classify`, { ...options, json, query }),
  classifyFile: (file, query, options) =>
    routes.transport.json('POST', `${BASE}/classify`, { ...options, file, query }),
  sources: { ...collection(routes, `${BASE}/sources`), test: routes.byId('POST', `${BASE}/sources/:id/test`) },
  runs: {
    create: routes.send('POST', `${BASE}/runs`),
    list: routes.list(`${BASE}/runs`),
    get: routes.byId('GET', `${BASE}/runs/:id`),
    tables: routes.listById(`${BASE}/runs/:id/tables`),
    cancel: routes.byId('POST', `${BASE}/runs/:id/cancel`),
  },
  tables: { list: routes.list(`${BASE}/tables`) },
  assets: {
    list: routes.list(`${BASE}/assets`),
    get: routes.byId('GET', `${BASE}/assets/:id`),
    history: routes.listById(`${BASE}/assets/:id/history`),
    feedback: routes.listById(`${BASE}/assets/:id/feedback`),
    giveFeedback: routes.sendById('POST', `${BASE}/assets/:id/feedback`),
  },
  feedback: { list: routes.list(`${BASE}/feedback`) },
  config: {
    get: routes.get(`${BASE}/config`),
    update: routes.send('PUT', `${BASE}/config`),
    delete: async (section, id, options) =>
      routes.byId<void>('DELETE', `${BASE}/config/${segment(section)}/:id`)(id, options),
  },
});
