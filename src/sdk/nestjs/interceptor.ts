import {
  type CallHandler,
  type ExecutionContext,
  HttpException,
  Inject,
  Injectable,
  type NestInterceptor,
} from '@nestjs/common';
import type { Request, Response } from 'express';
import type { Observable } from 'rxjs';
import { UnscannableError } from '../errors.js';
import type { HttpOptions, RouteOptions } from '../http/options.js';
import { refusalOf } from '../http/problem.js';
import { isSkipped, protect } from '../http/protect.js';
import { ROUTE, SETUP } from './decorators.js';
import { Setup } from './setup.js';

/** Runs after Nest's guards, so `req.user` is there, and before its pipes, so `@Body()` and `@Query()` are redacted. */
@Injectable()
export class VeilInterceptor implements NestInterceptor {
  constructor(@Inject(SETUP) private readonly setup: Setup) {}

  async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
    const options = this.#optionsFor(context);
    if (context.getType() === 'http') await this.#protect(context, options);
    else if (options && options.unscannable !== 'pass' && options.mode !== 'report')
      throw new UnscannableError(`Veil guards HTTP routes only; mark this ${context.getType()} handler @SkipVeil()`);
    return next.handle();
  }

  async #protect(context: ExecutionContext, options?: HttpOptions): Promise<void> {
    const req = context.switchToHttp().getRequest<Request>();
    const res = context.switchToHttp().getResponse<Response>();
    if (typeof res.writeHead !== 'function') throw new UnscannableError('Veil needs @nestjs/platform-express');
    if (this.setup.intercepted.has(req)) return;
    this.setup.intercepted.add(req);
    this.setup.provisional.get(res)?.();
    if (!options || isSkipped(req, options)) return;
    try {
      await protect(this.setup.link, req, res, options);
    } catch (error) {
      const refusal = refusalOf(error, 'request');
      if (refusal.status === 500) throw error;
      // `statusCode` and `message` are how an app on another copy of Nest recognises an HTTP error.
      const fields = { statusCode: refusal.status, message: refusal.detail };
      throw Object.assign(new HttpException(refusal, refusal.status), fields);
    }
  }

  #optionsFor(context: ExecutionContext): HttpOptions | undefined {
    const [controller, route] = [context.getClass(), context.getHandler()].map(
      (target) => Reflect.getMetadata(ROUTE, target) as RouteOptions | 'skip' | undefined,
    );
    if (route === 'skip' || (controller === 'skip' && !route)) return undefined;
    return { ...this.setup.options, ...(controller === 'skip' ? {} : controller), ...route };
  }
}
