import { prefixed } from './vendor-token.js';

export const stripeKey = prefixed({
  id: 'stripe-key',
  description: 'A Stripe secret or restricted key',
  prefix: '[sr]k_(?:live|test|prod)_',
  body: '[A-Za-z0-9]{10,}',
  sample: 'sk_live_{alnum:99}',
});

export const webhookSecret = prefixed({
  id: 'webhook-secret',
  description: 'A webhook signing secret of Stripe or Svix',
  prefix: 'whsec_',
  body: '[A-Za-z0-9+/]{24,}=*',
  sample: 'whsec_{alnum:32}',
});

export const squareToken = prefixed({
  id: 'square-token',
  description: 'A Square access token or application secret',
  prefix: 'sq0(?:atp|csp|csb)-',
  body: String.raw`[\w-]{22,}`,
  sample: 'sq0atp-{url:22}',
});

export const braintreeToken = prefixed({
  id: 'braintree-token',
  description: 'A Braintree or PayPal access token',
  prefix: String.raw`access_token\$(?:production|sandbox)\$`,
  body: String.raw`[a-z0-9]{16}\$[a-f0-9]{32}`,
  sample: 'access_token$production${lower:16}${hex:32}',
});

export const razorpayKey = prefixed({
  id: 'razorpay-key',
  description: 'A Razorpay key',
  prefix: 'rzp_(?:live|test)_',
  body: '[A-Za-z0-9]{14,}',
  sample: 'rzp_live_{alnum:14}',
});

export const mercadopagoToken = prefixed({
  id: 'mercadopago-token',
  description: 'A Mercado Pago access token',
  prefix: 'APP_USR-',
  body: String.raw`\d{10,20}-\d{6}-[a-f0-9]{32}-\d{6,12}`,
  sample: 'APP_USR-{digits:16}-{digits:6}-{hex:32}-{digits:9}',
});

export const flutterwaveKey = prefixed({
  id: 'flutterwave-key',
  description: 'A Flutterwave secret key',
  prefix: 'FLWSECK(?:_TEST)?-',
  body: '[a-f0-9]{32}(?:-X)?',
  sample: 'FLWSECK-{hex:32}-X',
});

export const plaidToken = prefixed({
  id: 'plaid-token',
  description: 'A Plaid access token',
  prefix: 'access-(?:sandbox|development|production)-',
  body: '[a-f0-9]{8}(?:-[a-f0-9]{4}){3}-[a-f0-9]{12}',
  sample: 'access-production-{uuid}',
});

export const paddleApiKey = prefixed({
  id: 'paddle-api-key',
  description: 'A Paddle key',
  prefix: 'pdl_(?:live|sdbx)_apikey_',
  body: String.raw`\w{50,}`,
  sample: 'pdl_live_apikey_{lower:26}_{alnum:22}_{alnum:3}',
});
