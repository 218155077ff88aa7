import { type CustomDecorator, Inject, SetMetadata } from '@nestjs/common';
import { checkNames, checkOptions, type RouteOptions } from '../http/options.js';

/** The injection token of the guard that the module was given. */
export const VEIL = Symbol.for('veil-guard.guard');
export const SETUP = Symbol.for('veil-guard.setup');
export const ROUTE = 'veil-guard:route';

/** Options for one route or controller. A route's override its controller's, which override the module's. */
export function VeilRoute(options: RouteOptions = {}): CustomDecorator {
  checkNames(options, []);
  checkOptions(options);
  return SetMetadata(ROUTE, options);
}

/** Leaves a route or controller alone in both directions. */
export const SkipVeil = (): CustomDecorator => SetMetadata(ROUTE, 'skip');

export const InjectVeil = (): PropertyDecorator & ParameterDecorator => Inject(VEIL);
