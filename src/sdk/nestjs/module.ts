import {
  type DynamicModule,
  type FactoryProvider,
  Inject,
  type MiddlewareConsumer,
  Module,
  type NestInterceptor,
  type NestModule,
  type OnApplicationShutdown,
} from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import type { NextFunction, Request, Response } from 'express';
import type { Veil } from '../connect/index.js';
import { PolicyUnavailableError } from '../errors.js';
import { refusalOf, sendRefusal } from '../http/problem.js';
import { inspectionOf, isSkipped } from '../http/protect.js';
import { guardResponse } from '../http/response.js';
import { SETUP, VEIL } from './decorators.js';
import { VeilInterceptor } from './interceptor.js';
import { Setup, type VeilModuleOptions } from './setup.js';

export interface VeilModuleAsyncOptions extends Pick<DynamicModule, 'imports'>, Pick<FactoryProvider, 'inject'> {
  useFactory(...dependencies: never[]): VeilModuleOptions | Promise<VeilModuleOptions>;
}

const PASS: NestInterceptor = { intercept: (_context, next) => next.handle() };

@Module({})
export class VeilModule implements NestModule, OnApplicationShutdown {
  static forRoot(options: VeilModuleOptions): DynamicModule {
    return VeilModule.forRootAsync({ useFactory: () => options });
  }

  static forRootAsync(options: VeilModuleAsyncOptions): DynamicModule {
    const create = async (...dependencies: never[]): Promise<Setup> =>
      new Setup(await options.useFactory(...dependencies));
    const globally = (setup: Setup): NestInterceptor =>
      setup.options.global === false ? PASS : new VeilInterceptor(setup);
    return {
      module: VeilModule,
      global: true,
      imports: options.imports,
      providers: [
        { provide: SETUP, inject: options.inject, useFactory: create as FactoryProvider['useFactory'] },
        { provide: VEIL, inject: [SETUP], useFactory: (setup: Setup) => setup.options.guard },
        { provide: APP_INTERCEPTOR, inject: [SETUP], useFactory: globally },
      ],
      exports: [SETUP, VEIL],
    };
  }

  constructor(@Inject(SETUP) private readonly setup: Setup) {}

  /** Middleware, guards and the 404 handler answer before any interceptor. The key's own policy covers those answers. */
  configure(consumer: MiddlewareConsumer): void {
    const { link, options, provisional } = this.setup;
    if (options.global === false) return;
    const cover = (req: Request, res: Response, next: NextFunction): void => {
      if (provisional.has(res) || isSkipped(req, options)) return next();
      try {
        const inspection = inspectionOf(link, req, options, 'response');
        if (inspection) provisional.set(res, guardResponse(req, res, inspection));
      } catch (error) {
        if (!(error instanceof PolicyUnavailableError)) throw error;
        if (options.mode !== 'report') return sendRefusal(res, refusalOf(error, 'request'));
      }
      next();
    };
    consumer.apply(cover).forRoutes('{*path}');
  }

  /** The guard is the app's to close, but its activity should not be lost with the process. */
  async onApplicationShutdown(): Promise<void> {
    await (this.setup.options.guard as Partial<Veil>).flush?.().catch(() => {});
  }
}
