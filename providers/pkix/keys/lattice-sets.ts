import { sha3_256, shake256 } from '@noble/hashes/sha3.js';
import { type DSA, ml_dsa44, ml_dsa65, ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { type MLKEM, ml_kem512, ml_kem768, ml_kem1024 } from '@noble/post-quantum/ml-kem.js';
import { equalBytes } from '../../../src/bytes.js';

/** A parameter set of FIPS 203 or FIPS 204, with noble's scheme for it. */
export interface LatticeSet<Scheme extends DSA | MLKEM = DSA | MLKEM> {
  readonly name: string;
  readonly scheme: Scheme;
  /** Checks a public key of the right length. */
  isSoundPublic(key: Uint8Array): boolean;
  /** The public key of an expanded private key of the right length, if its parts agree. */
  publicOf(expanded: Uint8Array): Uint8Array | undefined;
}

const ML_KEM_MODULUS = 3329;

/** FIPS 203, 7.2: every 12-bit coefficient, before the closing 32-byte seed, is reduced. */
function isReduced(key: Uint8Array): boolean {
  for (let i = 0; i < key.length - 32; i += 3) {
    const pair = key[i] | (key[i + 1] << 8) | (key[i + 2] << 16);
    if ((pair & 0xfff) >= ML_KEM_MODULUS || pair >> 12 >= ML_KEM_MODULUS) return false;
  }
  return true;
}

function kemSet(name: string, scheme: MLKEM): LatticeSet<MLKEM> {
  return {
    name,
    scheme,
    isSoundPublic: isReduced,
    // FIPS 203, 7.3: the key ends in its public key, that key's hash, and z.
    publicOf(expanded) {
      const key = expanded.slice(-64 - (scheme.lengths.publicKey as number), -64);
      if (!isReduced(key) || !equalBytes(sha3_256(key), expanded.subarray(-64, -32))) return undefined;
      // FIPS 203, 7.1: no hash covers the secret vector, and a damaged one gives wrong secrets with no error.
      const { cipherText, sharedSecret } = scheme.encapsulate(key, new Uint8Array(32));
      return equalBytes(scheme.decapsulate(cipherText, expanded), sharedSecret) ? key : undefined;
    },
  };
}

function dsaSet(name: string, scheme: DSA): LatticeSet<DSA> {
  return {
    name,
    scheme,
    isSoundPublic: () => true,
    // FIPS 204, algorithm 24: the key's third field is the hash of its public key.
    publicOf(expanded) {
      try {
        const key = scheme.getPublicKey(expanded);
        return equalBytes(shake256(key, { dkLen: 64 }), expanded.subarray(64, 128)) ? key : undefined;
      } catch {
        return undefined;
      }
    },
  };
}

/** The sets of ML-KEM, the JDK's default first. */
export const ML_KEM_SETS: readonly LatticeSet<MLKEM>[] = [
  /* @__PURE__ */ kemSet('ML-KEM-768', ml_kem768),
  /* @__PURE__ */ kemSet('ML-KEM-512', ml_kem512),
  /* @__PURE__ */ kemSet('ML-KEM-1024', ml_kem1024),
];

/** The sets of ML-DSA, the JDK's default first. */
export const ML_DSA_SETS: readonly LatticeSet<DSA>[] = [
  /* @__PURE__ */ dsaSet('ML-DSA-65', ml_dsa65),
  /* @__PURE__ */ dsaSet('ML-DSA-44', ml_dsa44),
  /* @__PURE__ */ dsaSet('ML-DSA-87', ml_dsa87),
];
