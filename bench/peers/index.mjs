// Each peer with its defaults, as a function that redacts a text.
import { createRequire } from 'node:module';
import { Redactor } from '@redactpii/node';
import { OpenRedaction } from 'openredaction';

const require = createRequire(import.meta.url);
const { pii, PIIConfig } = require('./node_modules/@openai/guardrails/dist/checks/pii.js');
const { SyncRedactor } = require('redact-pii');

const redactPii = new Redactor();
const guardrails = PIIConfig.parse({});
const sync = new SyncRedactor();
const open = new OpenRedaction();

export const PEERS = {
  '@redactpii/node': (text) => redactPii.redact(text),
  '@openai/guardrails': (text) => pii({}, text, guardrails),
  'redact-pii': (text) => sync.redact(text),
  openredaction: (text) => open.detect(text),
};
