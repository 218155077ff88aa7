import { named, shaped } from './vendor-token.js';

export const azureStorageKey = named({
  id: 'azure-storage-key',
  category: 'cloud_credentials',
  description: 'The account key in an Azure Storage or Cosmos DB connection string',
  name: 'accountkey',
  shape: '[A-Za-z0-9+/]{86}==',
  exampleName: 'AccountKey',
  sample: '{base64:86}==',
});

export const azureSharedAccessKey = named({
  id: 'azure-shared-access-key',
  category: 'cloud_credentials',
  description: 'The key in a Service Bus, Event Hubs or IoT Hub connection string',
  name: 'sharedaccesskey',
  shape: '[A-Za-z0-9+/]{43}=',
  exampleName: 'SharedAccessKey',
  sample: '{base64:43}=',
});

export const azureClientSecret = shaped({
  id: 'azure-client-secret',
  category: 'cloud_credentials',
  description: 'A Microsoft Entra client secret',
  gate: '[78]Q~',
  shape: String.raw`(?<![\w~.-])[\w~.-]{3}[78]Q~[\w~.-]{30,33}[\w~-]`,
  sample: '{alnum:3}8Q~{url:34}',
});

export const azureKey = shaped({
  id: 'azure-key',
  category: 'cloud_credentials',
  description: 'An Azure key with the JQQJ mark: AI services, DevOps and others',
  gate: 'JQQJ9',
  shape: String.raw`\b[A-Za-z0-9]{52}JQQJ9[A-Za-z0-9]{19,}=*`,
  sample: '{alnum:52}JQQJ99{alnum:26}',
});

export const azureFunctionKey = shaped({
  id: 'azure-function-key',
  category: 'cloud_credentials',
  description: 'An Azure Functions access key',
  gate: 'AzFu',
  shape: String.raw`(?<![\w-])[\w-]{44}AzFu[\w-]{6}(?:==)?`,
  sample: '{url:44}AzFu{alnum:6}==',
});

export const teamsWebhook = shaped({
  id: 'teams-webhook',
  description: 'A Microsoft Teams incoming webhook',
  gate: String.raw`webhook\.office\.com`,
  shape: String.raw`https://[\w-]{1,63}\.webhook\.office\.com/webhookb2/[\w@/-]{60,}`,
  sample: 'https://acme.webhook.office.com/webhookb2/{uuid}@{uuid}/IncomingWebhook/{hex:32}/{uuid}',
});
