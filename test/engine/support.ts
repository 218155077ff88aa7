import { createGuard } from '../../src/engine/index.js';

export const custom = (type, regex, more = {}) => ({
  pattern_name: type,
  pattern_type: type,
  regex_pattern: regex,
  ...more,
});
export const style = (type, strategy, more = {}) => ({ pattern_type: type, redaction_strategy: strategy, ...more });
export const redact = (text, patterns = [], options = {}) => createGuard({ patterns }).redact(text, options).text;

export const DEPARTMENT = { department_id: 'd1' };
export const USER = { user_id: 'u1' };

export const base64 = (text) => Buffer.from(text).toString('base64');

export function streamed(redactor, chunks) {
  return chunks.map((chunk) => redactor.write(chunk)).join('') + redactor.end();
}

export function cutEvery(text, size) {
  return Array.from({ length: Math.ceil(text.length / size) }, (_, i) => text.slice(i * size, (i + 1) * size));
}
