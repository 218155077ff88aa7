import { prefixed } from './vendor-token.js';

export const notionToken = prefixed({
  id: 'notion-token',
  description: 'A Notion integration token',
  prefix: 'ntn_|secret_',
  body: '[A-Za-z0-9]{43,}',
  ambiguous: true,
  sample: 'ntn_{digits:11}{alnum:35}',
});

export const linearApiKey = prefixed({
  id: 'linear-api-key',
  description: 'A Linear key or OAuth token',
  prefix: 'lin_(?:api|oauth)_',
  body: '[A-Za-z0-9]{40,}',
  sample: 'lin_api_{alnum:40}',
});

export const airtableToken = prefixed({
  id: 'airtable-token',
  description: 'An Airtable personal token',
  prefix: String.raw`\bpat`,
  body: String.raw`[A-Za-z0-9]{14}\.[a-f0-9]{64}`,
  sample: 'pat{alnum:14}.{hex:64}',
});

export const figmaToken = prefixed({
  id: 'figma-token',
  description: 'A Figma token',
  prefix: 'fig[dur]_',
  body: String.raw`[\w-]{40,}`,
  sample: 'figd_{url:40}',
});

export const dropboxToken = prefixed({
  id: 'dropbox-token',
  description: 'A short-lived Dropbox token',
  prefix: String.raw`sl\.`,
  body: String.raw`(?:u\.)?[\w-]{24,}`,
  ambiguous: true,
  sample: 'sl.{url:136}',
});

export const contentfulToken = prefixed({
  id: 'contentful-token',
  description: 'A Contentful personal token',
  prefix: 'CFPAT-',
  body: String.raw`[\w-]{43,}`,
  sample: 'CFPAT-{url:43}',
});

export const typeformToken = prefixed({
  id: 'typeform-token',
  description: 'A Typeform token',
  prefix: 'tfp_',
  body: String.raw`\w{50,}`,
  ambiguous: true,
  sample: 'tfp_{alnum:44}_{alnum:14}',
});

export const adobeClientSecret = prefixed({
  id: 'adobe-client-secret',
  description: 'An Adobe client secret',
  prefix: 'p8e-',
  body: String.raw`[\w-]{32,}`,
  sample: 'p8e-{url:32}',
});

export const readmeApiKey = prefixed({
  id: 'readme-api-key',
  description: 'A ReadMe key',
  prefix: 'rdme_',
  body: '[a-z0-9]{70,}',
  sample: 'rdme_{lower:70}',
});

export const frameioToken = prefixed({
  id: 'frameio-token',
  description: 'A Frame.io token',
  prefix: 'fio-u-',
  body: String.raw`[\w-]{64,}`,
  sample: 'fio-u-{url:64}',
});
