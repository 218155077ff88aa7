import { prefixed } from './vendor-token.js';

export const npmToken = prefixed({
  id: 'npm-token',
  description: 'An npm access token',
  prefix: 'npm_',
  body: '[A-Za-z0-9]{36,}',
  sample: 'npm_{alnum:36}',
});

export const pypiToken = prefixed({
  id: 'pypi-token',
  description: 'A PyPI or TestPyPI token',
  prefix: 'pypi-AgE',
  body: String.raw`[\w-]{50,}`,
  sample: 'pypi-AgE{url:150}',
});

export const rubygemsKey = prefixed({
  id: 'rubygems-key',
  description: 'A RubyGems key',
  prefix: 'rubygems_',
  body: '[a-f0-9]{48,}',
  sample: 'rubygems_{hex:48}',
});

export const nugetKey = prefixed({
  id: 'nuget-key',
  description: 'A NuGet key',
  prefix: 'oy2',
  body: String.raw`[a-z0-9]{43}\b`,
  sample: 'oy2{lower:43}',
});

export const dockerToken = prefixed({
  id: 'docker-token',
  description: 'A Docker Hub personal or organisation token',
  prefix: 'dckr_[po]at_',
  body: String.raw`[\w-]{27,}`,
  sample: 'dckr_pat_{url:27}',
});

export const artifactoryToken = prefixed({
  id: 'artifactory-token',
  description: 'A JFrog API key or reference token',
  prefix: 'AKCp|cmVmdGtu',
  body: '[A-Za-z0-9]{56,}',
  sample: 'AKCp{alnum:69}',
});

export const clojarsToken = prefixed({
  id: 'clojars-token',
  description: 'A Clojars deploy token',
  prefix: 'CLOJARS_',
  body: '[a-f0-9]{60,}',
  sample: 'CLOJARS_{hex:60}',
});
