import { join } from 'node:path';

export interface Welcome {
  url: string;
  /** Set when the database is the embedded one. */
  dataDir?: string;
  operatorKeyIsGenerated: boolean;
  firstAdminKey?: string;
}

function firstRequest(url: string, key: string): string {
  const [body, quote] = ['{"text":"Mail ana@example.org or call +1 415 555 2671"}', '"'];
  const data = process.platform === 'win32' ? quote + body.replaceAll(quote, '\\"') + quote : `'${body}'`;
  return `curl ${url}/pii/redact -H "Authorization: Bearer ${key}" -H "Content-Type: application/json" -d ${data}`;
}

/** What a person at the terminal needs. The admin key is stored only as a hash, so it can be shown only now. */
export function welcome({ url, dataDir, operatorKeyIsGenerated, firstAdminKey }: Welcome): string {
  const lines = [`Veil is listening on ${url}`, `  Console       ${url}/`, `  API docs      ${url}/docs`];
  if (dataDir) lines.push(`  Data folder   ${dataDir}`);
  if (dataDir && operatorKeyIsGenerated) lines.push(`  Operator key  in ${join(dataDir, 'operator-key')}`);
  if (firstAdminKey) {
    lines.push('', 'Your first tenant is ready. Its admin key is shown only once; "veil admin-key" issues another.');
    lines.push('', `  Admin key     ${firstAdminKey}`, '', 'Try it:', '', `  ${firstRequest(url, firstAdminKey)}`, '');
  }
  return `${lines.join('\n')}\n`;
}
