import { prefixed } from './vendor-token.js';

export const facebookToken = prefixed({
  id: 'facebook-token',
  category: 'auth_token',
  description: 'A Facebook, Instagram or WhatsApp Graph API token',
  prefix: 'EAA',
  body: String.raw`[A-Za-z0-9]{80,}(?![\w+/=])`,
  ambiguous: true,
  sample: 'EAAG{alnum:150}',
});

export const twitterBearerToken = prefixed({
  id: 'twitter-bearer-token',
  category: 'auth_token',
  description: 'An app-only token of X (Twitter)',
  prefix: 'AAAAAAAAAAAAAAAAAAAAA',
  body: '[A-Za-z0-9%]{20,60}%3D[A-Za-z0-9]{40,}',
  sample: 'AAAAAAAAAAAAAAAAAAAAA{alnum:40}%3D{alnum:50}',
});
