import { prefixed, shaped } from './vendor-token.js';

export const shopifyToken = prefixed({
  id: 'shopify-token',
  description: 'A Shopify access token or shared secret',
  prefix: 'shp(?:at|ca|pa|ss)_',
  body: '[a-fA-F0-9]{32,}',
  sample: 'shpat_{hex:32}',
});

export const woocommerceSecret = prefixed({
  id: 'woocommerce-secret',
  description: 'A WooCommerce consumer secret',
  prefix: 'cs_',
  body: String.raw`[a-f0-9]{40}\b`,
  ambiguous: true,
  sample: 'cs_{hex:40}',
});

export const shippoToken = prefixed({
  id: 'shippo-token',
  description: 'A Shippo token',
  prefix: 'shippo_(?:live|test)_',
  body: '[a-f0-9]{40,}',
  sample: 'shippo_live_{hex:40}',
});

export const easypostKey = prefixed({
  id: 'easypost-key',
  description: 'An EasyPost key',
  prefix: 'EZ[AT]K',
  body: '[A-Za-z0-9]{54,}',
  sample: 'EZAK{alnum:54}',
});

export const duffelToken = prefixed({
  id: 'duffel-token',
  description: 'A Duffel token',
  prefix: 'duffel_(?:live|test)_',
  body: String.raw`[\w-]{43,}`,
  sample: 'duffel_live_{url:43}',
});

export const hubspotToken = prefixed({
  id: 'hubspot-token',
  description: 'A HubSpot private app token',
  prefix: String.raw`pat-(?:na|eu|ap)\d-`,
  body: '[a-f0-9]{8}(?:-[a-f0-9]{4}){3}-[a-f0-9]{12}',
  sample: 'pat-na1-{uuid}',
});

export const salesforceToken = shaped({
  id: 'salesforce-token',
  category: 'auth_token',
  description: 'A Salesforce session id or access token',
  gate: '!AQ|!AR',
  shape: String.raw`\b00D[A-Za-z0-9]{12,15}!A[QR][\w.]{60,}\w`,
  sample: '00D{alnum:12}!AQ{alnum:94}',
});
