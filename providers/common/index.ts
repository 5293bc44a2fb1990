// jca-ts/providers/common: the constructions that a plugin builds its services with.

export { blockCipherServices } from './cipher/block-services.js';
export type {
  Aead,
  BlockCipher,
  BlockKey,
  FastMode,
  KeyRules,
  PolynomialMac,
  Sealer,
  Transform,
} from './cipher/primitives.js';
export { digestServices } from './digest-services.js';
export type { Hash } from './primitives.js';
export { service } from './service.js';
export { signatureServices } from './signatures/plugin-services.js';
export type { Steps } from './steps.js';
