import { prefixed, shaped } from './vendor-token.js';

export const openaiApiKey = prefixed({
  id: 'openai-api-key',
  description: 'An OpenAI project, service account or admin key',
  prefix: 'sk-(?:proj|svcacct|admin|None)-',
  body: String.raw`[\w-]{20,}`,
  sample: 'sk-proj-{url:74}T3BlbkFJ{url:74}',
});

export const openaiLegacyKey = shaped({
  id: 'openai-legacy-key',
  type: 'OPENAI_API_KEY',
  description: 'An OpenAI user key',
  gate: String.raw`\bsk-`,
  shape: String.raw`\bsk-(?:[A-Za-z0-9]{20}T3BlbkFJ[A-Za-z0-9]{20}|[A-Za-z0-9]{48})\b`,
  sample: 'sk-{alnum:20}T3BlbkFJ{alnum:20}',
});

export const anthropicApiKey = prefixed({
  id: 'anthropic-api-key',
  description: 'An Anthropic API, admin or OAuth key',
  prefix: 'sk-ant-',
  body: String.raw`[\w-]{20,}`,
  sample: 'sk-ant-api03-{url:93}AA',
});

export const openrouterApiKey = prefixed({
  id: 'openrouter-api-key',
  description: 'An OpenRouter key',
  prefix: 'sk-or-v1-',
  body: '[a-f0-9]{64,}',
  sample: 'sk-or-v1-{hex:64}',
});

export const huggingfaceToken = prefixed({
  id: 'huggingface-token',
  description: 'A Hugging Face token',
  prefix: 'hf_|api_org_',
  body: '[A-Za-z0-9]{30,}',
  ambiguous: true,
  sample: 'hf_{letters:34}',
});

export const groqApiKey = prefixed({
  id: 'groq-api-key',
  description: 'A Groq key',
  prefix: 'gsk_',
  body: '[A-Za-z0-9]{48,}',
  sample: 'gsk_{alnum:52}',
});

export const xaiApiKey = prefixed({
  id: 'xai-api-key',
  description: 'An xAI key',
  prefix: 'xai-',
  body: '[A-Za-z0-9]{70,}',
  sample: 'xai-{alnum:80}',
});

export const perplexityApiKey = prefixed({
  id: 'perplexity-api-key',
  description: 'A Perplexity key',
  prefix: 'pplx-',
  body: '[A-Za-z0-9]{40,}',
  sample: 'pplx-{alnum:48}',
});

export const replicateToken = prefixed({
  id: 'replicate-token',
  description: 'A Replicate token',
  prefix: 'r8_',
  body: '[A-Za-z0-9]{37,}',
  sample: 'r8_{alnum:37}',
});

export const nvidiaApiKey = prefixed({
  id: 'nvidia-api-key',
  description: 'An NVIDIA API key',
  prefix: 'nvapi-',
  body: String.raw`[\w-]{60,}`,
  sample: 'nvapi-{url:64}',
});

export const cerebrasApiKey = prefixed({
  id: 'cerebras-api-key',
  description: 'A Cerebras key',
  prefix: 'csk-',
  body: '[a-z0-9]{48,}',
  sample: 'csk-{lower:48}',
});
