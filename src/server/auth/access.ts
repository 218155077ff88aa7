import { applyDecorators, SetMetadata } from '@nestjs/common';
import { ApiBearerAuth, ApiExtension } from '@nestjs/swagger';
import type { Role } from './caller.js';

export type AccessRule = readonly ['public'] | readonly ['operator'] | readonly Role[];

export const ACCESS_RULE = Symbol('access rule');
export const UNMETERED = Symbol('unmetered');

/** Who may call a route, or every route of a controller. A route without a rule answers nobody. */
export function Access(...rule: AccessRule): MethodDecorator & ClassDecorator {
  const documented = rule[0] === 'public' ? [] : [ApiBearerAuth(), ApiExtension('x-roles', rule)];
  return applyDecorators(SetMetadata(ACCESS_RULE, rule), ...documented);
}

/** Leaves a route out of the tenant's rate limit. */
export const Unmetered = (): MethodDecorator => SetMetadata(UNMETERED, true);
