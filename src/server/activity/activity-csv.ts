import { stringify } from 'csv-stringify/sync';
import type { ActivityItem } from './activity-item.js';

const COLUMNS: Record<string, (item: ActivityItem) => string | number | boolean | null | undefined> = {
  id: (item) => item.id,
  occurred_at: (item) => item.occurred_at,
  type: (item) => item.type,
  status: (item) => item.status,
  source: (item) => item.source,
  user_id: (item) => item.user_id,
  department_id: (item) => item.department_id,
  actor_user_id: (item) => item.actor_user_id,
  api_key_id: (item) => item.api_key_id,
  duration_ms: (item) => item.duration_ms,
  server: (item) => item.metadata.server,
  tool: (item) => item.metadata.tool,
  request_id: (item) => item.metadata.request_id,
  direction: (item) => item.metadata.direction,
  truncated: (item) => item.truncated,
  has_sensitive_data: (item) => item.has_sensitive_data,
  max_severity: (item) => item.max_severity,
  detection_count: (item) => item.detection_count,
  detection_types: (item) => item.detection_types.join(' '),
  locations: (item) => [...new Set(item.detections.flatMap(({ location }) => location || []))].join(' '),
  risk_eur: (item) => item.risk_eur,
};

/**
 * A formula may start behind blanks or a quote, and in full-width signs. It may also start after a semicolon, a tab or a
 * line break inside a cell, because a spreadsheet set to another separator cuts the cell there.
 */
const FORMULA_START = /(?<=^|[;,\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])/g;

const inert = (cell: string): string => cell.replace(FORMULA_START, "'");

const lines = (rows: string[][]): string => stringify(rows, { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ });

/** The byte order mark is how Excel knows UTF-8. */
export const CSV_HEADER = `\uFEFF${lines([Object.keys(COLUMNS)])}`;

export const csvRows = (items: ActivityItem[]): string =>
  lines(items.map((item) => Object.values(COLUMNS).map((read) => inert(String(read(item) ?? '')))));
