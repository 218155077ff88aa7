import { fileURLToPath } from 'node:url';
import express, { type RequestHandler } from 'express';

const BUILT = fileURLToPath(new URL('../../console', import.meta.url));

/** The console shows scanned text and holds a key, so even injected markup must be unable to run or to send anything. */
function contentSecurityPolicy(supabaseUrl?: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    `connect-src 'self'${supabaseUrl ? ` ${new URL(supabaseUrl).origin}` : ''}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join('; ');
}

export function consoleFiles(supabaseUrl?: string): RequestHandler {
  const policy = contentSecurityPolicy(supabaseUrl);
  return express.static(BUILT, {
    redirect: false,
    setHeaders(response) {
      response.setHeader('content-security-policy', policy);
      response.setHeader('x-frame-options', 'DENY');
      // An asset's name holds the hash of its content.
      const lasting = response.req.path.startsWith('/assets/');
      response.setHeader('cache-control', lasting ? 'public, max-age=31536000, immutable' : 'no-cache');
    },
  });
}
