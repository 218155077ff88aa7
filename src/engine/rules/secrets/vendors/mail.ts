import { named, prefixed, shaped } from './vendor-token.js';

export const sendgridApiKey = prefixed({
  id: 'sendgrid-api-key',
  description: 'A SendGrid key',
  prefix: String.raw`SG\.`,
  body: String.raw`[\w-]{16,32}\.[\w-]{30,}`,
  sample: 'SG.{url:22}.{url:43}',
});

export const mailgunApiKey = prefixed({
  id: 'mailgun-api-key',
  description: 'A Mailgun private key',
  prefix: 'key-',
  body: String.raw`[a-z0-9]{32}(?![\w-])`,
  ambiguous: true,
  sample: 'key-{hex:32}',
});

export const mailchimpApiKey = shaped({
  id: 'mailchimp-api-key',
  description: 'A Mailchimp key',
  gate: String.raw`-us\d`,
  shape: String.raw`\b[a-f0-9]{32}-us\d{1,2}\b`,
  sample: '{hex:32}-us14',
});

export const brevoApiKey = prefixed({
  id: 'brevo-api-key',
  description: 'A Brevo API or SMTP key',
  prefix: 'x(?:key|smtp)sib-',
  body: '[a-f0-9]{64}-[A-Za-z0-9]{16}',
  sample: 'xkeysib-{hex:64}-{alnum:16}',
});

export const resendApiKey = prefixed({
  id: 'resend-api-key',
  description: 'A Resend key',
  prefix: 're_',
  body: String.raw`[A-Za-z0-9]{8}_[A-Za-z0-9]{24}\b`,
  ambiguous: true,
  sample: 're_{alnum:8}_{alnum:24}',
});

export const mailersendToken = prefixed({
  id: 'mailersend-token',
  description: 'A MailerSend token',
  prefix: String.raw`mlsn\.`,
  body: '[a-f0-9]{64,}',
  sample: 'mlsn.{hex:64}',
});

export const postmarkToken = named({
  id: 'postmark-token',
  description: 'A Postmark token under its name',
  name: 'postmark[_-](?:server|account|api)[_-]token',
  shape: '[a-f0-9]{8}(?:-[a-f0-9]{4}){3}-[a-f0-9]{12}',
  exampleName: 'X-Postmark-Server-Token',
  sample: '{uuid}',
});
