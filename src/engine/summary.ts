import type { Source } from './finding.js';
import type { Settled } from './overlap.js';
import type { Settings } from './policy/types.js';
import type { Summary } from './types.js';
import { severityRank, type Severity } from './vocabulary.js';

const ADVICE: Record<string, (what: string) => string> = {
  cloud_credentials: (what) => `Rotate this ${what} and review what it was used for in the provider's audit log.`,
  private_key: (what) => `Replace this ${what} and revoke whatever trusts it.`,
  api_token: (what) => `Revoke this ${what} and issue a new one.`,
  auth_token: (what) => `End the session behind this ${what}, or rotate it.`,
  database_credential: (what) => `Change the password in this ${what} and keep it in a secret store.`,
  authentication_secret: (what) => `Change this ${what} wherever it is used.`,
  high_entropy: () => 'Check whether the random-looking string is a secret, and rotate it if so.',
  sensitive_file: () => 'Check who can read the credential file that the text names.',
  credit_card: () => 'Remove card numbers at their source: storing them brings a system under PCI DSS.',
};

const SPELLINGS: Record<string, string> = { GITHUB: 'GitHub', GITLAB: 'GitLab', OPENAI: 'OpenAI', SLACK: 'Slack' };

const inWords = (type: string): string =>
  type
    .replace(/^URL_CREDENTIALS$/, 'URL')
    .split('_')
    .map((word) => SPELLINGS[word] ?? (/^(?:AWS|GCP|API|JWT|URL|SSH|PGP)$/.test(word) ? word : word.toLowerCase()))
    .join(' ');

/** Adds up the spans of one call, which may cover many strings. */
export class Tally {
  private readonly values = new Map<Severity, Set<string>>();
  private readonly patterns = new Set<Source>();
  private readonly advised = new Set<Source>();
  private confidence = 0;
  private count = 0;

  add({ lead, members, severity }: Settled): void {
    this.count++;
    this.confidence += lead.confidence;
    const values = this.values.get(severity);
    if (values) values.add(lead.value);
    else this.values.set(severity, new Set([lead.value]));
    for (const { source } of members) if (source.custom) this.patterns.add(source);
    // A well-known test value needs no rotating.
    const worst =
      lead.source.severity === severity ? lead : members.find(({ source }) => source.severity === severity)!;
    if (!worst.example && Object.hasOwn(ADVICE, worst.source.category)) this.advised.add(worst.source);
  }

  summary(settings: Settings): Summary {
    let worst: Severity | null = null;
    let risk = 0;
    for (const [severity, values] of this.values) {
      risk += values.size * settings.risk_cost_eur[severity];
      if (!worst || severityRank(severity) > severityRank(worst)) worst = severity;
    }
    const confidence = this.count ? Math.round((this.confidence / this.count) * 100) / 100 : 1;
    const advised = [...this.advised].sort((a, b) => severityRank(b.severity) - severityRank(a.severity));
    return {
      max_severity: worst,
      confidence,
      tier: tierOf(confidence),
      risk_eur: Math.round(risk * 100) / 100,
      recommendations: [...new Set(advised.flatMap((source) => recommendationFor(source) ?? []))],
      dynamic_patterns_matched: this.patterns.size,
    };
  }
}

export const tierOf = (confidence: number): Summary['tier'] =>
  confidence >= 0.9 ? 'GOLD' : confidence >= 0.7 ? 'SILVER' : 'BRONZE';

/** What to do about a finding of this kind, where there is something to do beyond hiding it. */
export function recommendationFor({ type, category }: Pick<Source, 'type' | 'category'>): string | undefined {
  return Object.hasOwn(ADVICE, category) ? ADVICE[category]!(inWords(type)) : undefined;
}
