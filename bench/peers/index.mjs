// Each peer with its defaults, as a function that redacts a text, loaded only when asked for.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const PEERS = {
  async '@redactpii/node'() {
    const redactor = new (await import('@redactpii/node')).Redactor();
    return (text) => redactor.redact(text);
  },
  '@openai/guardrails'() {
    const { pii, PIIConfig } = require('./node_modules/@openai/guardrails/dist/checks/pii.js');
    const config = PIIConfig.parse({});
    return (text) => pii({}, text, config);
  },
  'redact-pii'() {
    const redactor = new (require('redact-pii').SyncRedactor)();
    return (text) => redactor.redact(text);
  },
  async openredaction() {
    const redactor = new (await import('openredaction')).OpenRedaction();
    return (text) => redactor.detect(text);
  },
};
