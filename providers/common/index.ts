// jca-ts/providers/common: the constructions that a plugin builds its services with.
export type { Hash } from './primitives.js';
export { service } from './service.js';
export type { Steps } from './steps.js';
