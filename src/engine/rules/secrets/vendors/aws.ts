import { named, prefixed } from './vendor-token.js';

export const awsAccessKey = prefixed({
  id: 'aws-access-key',
  category: 'cloud_credentials',
  description: 'An AWS access key id, long-lived or temporary',
  prefix: 'AKIA|ASIA|ABIA|ACCA',
  body: '[A-Z0-9]{16}(?![A-Za-z0-9])',
  sample: 'AKIA{base32:16}',
});

export const awsSecretKey = named({
  id: 'aws-secret-key',
  category: 'cloud_credentials',
  description: 'An AWS secret access key under its name',
  name: 'secret[ _-]?access[ _-]?key|aws[ _.-]?secret(?:[ _-]?key)?',
  shape: '[A-Za-z0-9+/]{40}',
  exampleName: 'aws_secret_access_key',
  sample: '{base64:40}',
});

export const awsSessionToken = prefixed({
  id: 'aws-session-token',
  category: 'cloud_credentials',
  description: 'An AWS STS session token',
  prefix: 'IQoJb3JpZ2lu|F[wQ]oGZXIvYXdz|FQoDYXdz|AQoDYXdz',
  body: '[A-Za-z0-9+/%]{40,}=*',
  sample: 'IQoJb3JpZ2lu{base64:180}',
});

export const awsBedrockKey = prefixed({
  id: 'aws-bedrock-key',
  category: 'cloud_credentials',
  description: 'An Amazon Bedrock API key',
  prefix: 'ABSKQmVkcm9ja|bedrock-api-key-',
  body: '[A-Za-z0-9+/]{40,}=*',
  sample: 'ABSKQmVkcm9ja{base64:110}',
});

export const awsAppsyncKey = prefixed({
  id: 'aws-appsync-key',
  category: 'cloud_credentials',
  description: 'An AWS AppSync API key',
  prefix: 'da2-',
  body: String.raw`[a-z0-9]{26}\b`,
  sample: 'da2-{lower:26}',
});

export const amazonMwsToken = prefixed({
  id: 'amazon-mws-token',
  description: 'An Amazon Marketplace Web Service token',
  prefix: String.raw`amzn\.mws\.`,
  body: '[a-f0-9]{8}(?:-[a-f0-9]{4}){3}-[a-f0-9]{12}',
  sample: 'amzn.mws.{uuid}',
});

export const amazonOauthToken = prefixed({
  id: 'amazon-oauth-token',
  category: 'auth_token',
  description: 'A Login with Amazon access or refresh token',
  prefix: String.raw`Atz[ar]\|`,
  body: String.raw`[\w-]{40,}`,
  sample: 'Atzr|{url:120}',
});
