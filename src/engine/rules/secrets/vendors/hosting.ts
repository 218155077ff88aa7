import { named, prefixed } from './vendor-token.js';

export const herokuToken = prefixed({
  id: 'heroku-token',
  category: 'cloud_credentials',
  description: 'A Heroku OAuth token',
  prefix: 'HRKU-',
  body: String.raw`[\w-]{36,}`,
  sample: 'HRKU-{url:60}',
});

export const herokuApiKey = named({
  id: 'heroku-api-key',
  type: 'HEROKU_TOKEN',
  category: 'cloud_credentials',
  description: 'A Heroku API key under its name',
  name: 'heroku[_-]api[_-]key',
  shape: '[a-f0-9]{8}(?:-[a-f0-9]{4}){3}-[a-f0-9]{12}',
  exampleName: 'HEROKU_API_KEY',
  sample: '{uuid}',
});

export const flyToken = prefixed({
  id: 'fly-token',
  category: 'cloud_credentials',
  description: 'A Fly.io access token or macaroon',
  prefix: 'fo1_|fm[12][ar]?_',
  body: String.raw`[\w+/-]{40,}=*`,
  sample: 'fm2_{base64:120}',
});

export const netlifyToken = prefixed({
  id: 'netlify-token',
  category: 'cloud_credentials',
  description: 'A Netlify token',
  prefix: 'nf[pcoub]_',
  body: '[A-Za-z0-9]{36,}',
  sample: 'nfp_{alnum:36}',
});

export const vercelToken = prefixed({
  id: 'vercel-token',
  category: 'cloud_credentials',
  description: 'A Vercel token or Blob store token',
  prefix: 'vc[piark]_|vercel_blob_rw_',
  body: String.raw`\w{40,}`,
  ambiguous: true,
  sample: 'vcp_{alnum:56}',
});

export const renderKey = prefixed({
  id: 'render-key',
  category: 'cloud_credentials',
  description: 'A Render API key',
  prefix: 'rnd_',
  body: '[A-Za-z0-9]{24,}',
  ambiguous: true,
  sample: 'rnd_{alnum:28}',
});

export const tailscaleKey = prefixed({
  id: 'tailscale-key',
  category: 'cloud_credentials',
  description: 'A Tailscale auth, API or client key',
  prefix: 'tskey-',
  body: '(?:[a-z]{3,8}-)?[A-Za-z0-9]{8,20}-[A-Za-z0-9]{16,}',
  sample: 'tskey-auth-{alnum:12}-{alnum:32}',
});

export const openshiftToken = prefixed({
  id: 'openshift-token',
  category: 'cloud_credentials',
  description: 'An OpenShift OAuth token',
  prefix: 'sha256~',
  body: String.raw`[\w-]{43,}`,
  sample: 'sha256~{url:43}',
});

export const dockerSwarmToken = prefixed({
  id: 'docker-swarm-token',
  category: 'cloud_credentials',
  description: 'A Docker Swarm join token or unlock key',
  prefix: 'SWM(?:TKN|KEY)-1-',
  body: String.raw`[\w+/-]{40,}`,
  sample: 'SWMTKN-1-{lower:50}-{lower:25}',
});

export const kubeconfigKey = named({
  id: 'kubeconfig-key',
  type: 'PRIVATE_KEY',
  category: 'private_key',
  description: 'The client key of a kubeconfig file',
  name: 'client-key-data',
  shape: '[A-Za-z0-9+/]{80,}=*',
  exampleName: 'client-key-data',
  sample: '{base64:160}',
});
