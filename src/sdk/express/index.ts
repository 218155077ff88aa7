import type { RequestHandler } from 'express';
import type { Guard } from '../../engine/index.js';
import { APP_OPTIONS, checkNames, checkOptions, type HttpOptions, type RouteOptions } from '../http/options.js';
import { matchesPath, pathOf } from '../http/paths.js';
import { refusalOf, sendRefusal } from '../http/problem.js';
import { isSkipped, protect } from '../http/protect.js';
import { linkOf } from '../link.js';

export type { RouteOptions };

export interface VeilMiddlewareOptions extends HttpOptions {
  /** Options for some paths only, as in `{ '/login': { skipFields: ['password'] } }`. The first match counts. */
  routes?: Readonly<Record<string, RouteOptions>>;
}

/** Scans queries, request bodies and responses in this process. Works with Express 4 and 5. */
export function veilMiddleware(guard: Guard, options: VeilMiddlewareOptions = {}): RequestHandler {
  const link = linkOf(guard);
  checkNames(options, [...APP_OPTIONS, 'routes']);
  checkOptions(options);
  const routes = Object.entries(options.routes ?? {}).map(([path, route]) => {
    checkNames(route, []);
    checkOptions(route);
    return { path, options: { ...options, ...route } };
  });
  return function veil(req, res, next) {
    if (isSkipped(req, options)) return next();
    const route = routes.find(({ path }) => matchesPath(pathOf(req), path));
    protect(link, req, res, route?.options ?? options).then(
      () => next(),
      (error: unknown) => {
        const refusal = refusalOf(error, 'request');
        // Anything unforeseen, such as a failure in the `user` option, is for the app's error handler to log.
        if (refusal.status === 500 || res.headersSent) next(error);
        else sendRefusal(res, refusal);
      },
    );
  };
}
