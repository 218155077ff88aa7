export type { RouteOptions } from '../http/options.js';
export { InjectVeil, SkipVeil, VEIL, VeilRoute } from './decorators.js';
export { VeilInterceptor } from './interceptor.js';
export { VeilModule, type VeilModuleAsyncOptions } from './module.js';
export type { VeilModuleOptions } from './setup.js';
