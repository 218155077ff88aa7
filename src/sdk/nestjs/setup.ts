import type { Request, Response } from 'express';
import type { Guard } from '../../engine/index.js';
import { APP_OPTIONS, checkNames, checkOptions, type HttpOptions } from '../http/options.js';
import { type Link, linkOf } from '../link.js';

export interface VeilModuleOptions extends HttpOptions {
  /** From `createGuard()` or `connect()`. */
  guard: Guard;
  /** False leaves it to `@UseInterceptors(VeilInterceptor)` to say which routes are guarded. */
  global?: boolean;
}

/** What the module and its interceptor share. */
export class Setup {
  readonly link: Link;
  /** Lifts the guard that covers a response until the interceptor is reached. */
  readonly provisional = new WeakMap<Response, () => void>();
  readonly intercepted = new WeakSet<Request>();

  constructor(readonly options: VeilModuleOptions) {
    checkNames(options, [...APP_OPTIONS, 'guard', 'global']);
    checkOptions(options);
    this.link = linkOf(options.guard);
  }
}
