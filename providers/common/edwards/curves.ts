import type { EdDSA } from '@noble/curves/abstract/edwards.js';
import type { MontgomeryECDH } from '@noble/curves/abstract/montgomery.js';
import { ed448, x448 } from '@noble/curves/ed448.js';
import { ed25519, x25519 } from '@noble/curves/ed25519.js';

/** A curve of RFC 7748 or RFC 8032, with noble's scheme on it. */
export interface ModernCurve<Scheme> {
  readonly name: string;
  /** The size that selects it in a KeyPairGenerator. */
  readonly bits: number;
  /** Of a public or private key, in bytes. */
  readonly length: number;
  readonly scheme: Scheme;
}

/** The curves for signatures, the default first. */
export const EDWARDS_CURVES: readonly ModernCurve<EdDSA>[] = [
  { name: 'Ed25519', bits: 255, length: 32, scheme: ed25519 },
  { name: 'Ed448', bits: 448, length: 57, scheme: ed448 },
];

/** The curves for key agreement, the default first. */
export const MONTGOMERY_CURVES: readonly ModernCurve<MontgomeryECDH>[] = [
  { name: 'X25519', bits: 255, length: 32, scheme: x25519 },
  { name: 'X448', bits: 448, length: 56, scheme: x448 },
];
