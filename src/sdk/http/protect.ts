import type { Request, Response } from 'express';
import { PolicyUnavailableError } from '../errors.js';
import type { GuardEvent, Link } from '../link.js';
import { Inspection } from './inspection.js';
import type { HttpOptions } from './options.js';
import { matchesPath, pathOf } from './paths.js';
import { guardRequest } from './request.js';
import { guardResponse } from './response.js';

export const isSkipped = (req: Request, { skipPaths }: HttpOptions): boolean =>
  skipPaths?.some((pattern) => matchesPath(pathOf(req), pattern)) ?? false;

async function linkFor(link: Link, req: Request, options: HttpOptions): Promise<Link> {
  const user = await options.user?.(req);
  const department = await options.department?.(req);
  if (user == null && department == null) return link;
  return link.for({ user: user?.toString(), department: department?.toString() });
}

/** Undefined when the tenant's settings leave this direction alone. */
export function inspectionOf(
  link: Link,
  req: Request,
  options: HttpOptions,
  direction: 'request' | 'response',
): Inspection | undefined {
  const guard = link.guard();
  const { enabled, scan_requests, scan_responses } = guard.policy.settings;
  if (!enabled || !(direction === 'request' ? scan_requests : scan_responses)) return undefined;
  return new Inspection(guard, options, direction, (event: GuardEvent) => {
    // The route's pattern and not the path, which may hold a value.
    const route = (req.route as { path?: unknown } | undefined)?.path;
    const tool = typeof route === 'string' ? `${req.method} ${route}` : req.method;
    const described = { ...event, metadata: { direction, server: options.server, tool, request_id: idOf(req) } };
    link.report(described);
    options.onEvent?.(described, req);
  });
}

const ids = new WeakMap<Request, string>();

/** Ties a request's event to its response's. The client's `x-request-id` is used only when it is a UUID. */
function idOf(req: Request): string {
  const given = String(req.headers['x-request-id']);
  const id = ids.get(req) ?? (/^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(given) ? given : crypto.randomUUID());
  ids.set(req, id);
  return id;
}

/** Guards both directions of one exchange. It throws when the request must be refused. */
export async function protect(root: Link, req: Request, res: Response, options: HttpOptions): Promise<void> {
  try {
    const link = await linkFor(root, req, options).catch((error: unknown) => {
      // The app's error handler answers next, and the tenant's policy is the nearest there is.
      const fallback =
        error instanceof PolicyUnavailableError ? undefined : inspectionOf(root, req, options, 'response');
      if (fallback) guardResponse(req, res, fallback);
      throw error;
    });
    const request = inspectionOf(link, req, options, 'request');
    const response = inspectionOf(link, req, options, 'response');
    if (request) await guardRequest(req, request);
    if (response) guardResponse(req, res, response);
  } catch (error) {
    // Reporting hides nothing, so refusing would protect nothing.
    if (!(options.mode === 'report' && error instanceof PolicyUnavailableError)) throw error;
  }
}
