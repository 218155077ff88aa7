import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import type { Logger } from 'pino';
import { AccessGuard } from './auth/access.guard.js';
import { AuthController } from './auth/auth.controller.js';
import { Authenticator } from './auth/authenticator.js';
import { Subjects } from './auth/subjects.js';
import { SupabaseAuth } from './auth/supabase-auth.js';
import { Revisions } from './cache/revisions.js';
import type { Config } from './config.js';
import { Encryption } from './crypto/encryption.js';
import { Database } from './database/database.js';
import { Notifications } from './database/notifications.js';
import { HealthController } from './health/health.controller.js';
import { Metrics } from './health/metrics.js';
import { ProblemFilter } from './http/problem.filter.js';
import { ValidationPipe } from './http/validation.pipe.js';
import { Jobs } from './jobs/jobs.js';
import { RateLimiter } from './limits/rate-limiter.js';
import { Policies } from './policy/policies.js';
import { PolicyController } from './policy/policy.controller.js';
import { Runner } from './runner/runner.js';
import { CONFIG, LOGGER } from './tokens.js';

const SERVICES = [
  Authenticator,
  Database,
  Encryption,
  Jobs,
  Metrics,
  Notifications,
  Policies,
  RateLimiter,
  Revisions,
  Runner,
  Subjects,
];

/** What every feature may inject without importing anything, and what every request passes through. */
@Module({})
export class FoundationModule {
  static with(config: Config, logger: Logger): DynamicModule {
    return {
      module: FoundationModule,
      global: true,
      controllers: [PolicyController, HealthController, AuthController],
      providers: [
        ...SERVICES,
        SupabaseAuth,
        { provide: CONFIG, useValue: config },
        { provide: LOGGER, useValue: logger },
        { provide: APP_GUARD, useClass: AccessGuard },
        { provide: APP_PIPE, useClass: ValidationPipe },
        { provide: APP_FILTER, useClass: ProblemFilter },
      ],
      exports: [...SERVICES, CONFIG, LOGGER],
    };
  }
}
