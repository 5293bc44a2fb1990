// Our keys as CryptoKeys, for one operation.
import { InvalidKeyException } from '../../src/exceptions.js';
import { type Key, PublicKey, SecretKey } from '../../src/keys/key.js';
import { curveOf } from '../common/ec/curves.js';
import { perKey } from '../common/memo.js';
import { toJwk } from '../pkix/keys/jwk.js';
import { algorithmOf, heldBy } from './held-keys.js';
import { describe, lacks, source, type WebAlgorithm } from './subtle.js';

/** Gives the CryptoKey, which is imported on first use. */
export type KeySource = () => CryptoKey | Promise<CryptoKey>;

/** Imports a key's encoding, and then wipes `encoded`. */
export async function importEncoded(
  key: Key,
  encoded: Uint8Array,
  algorithm: AlgorithmIdentifier,
  extractable: boolean,
  usages: KeyUsage[],
): Promise<CryptoKey> {
  const format = key instanceof SecretKey ? 'raw' : key instanceof PublicKey ? 'spki' : 'pkcs8';
  try {
    return await crypto.subtle.importKey(format, source(encoded), algorithm, extractable, usages);
  } catch (error) {
    if (format === 'raw' || (error as Error).name === 'NotSupportedError') throw error;
    // Runtimes differ on compressed points, and on Java's EC private keys, which leave the public point out.
    return await crypto.subtle.importKey('jwk', toJwk(key), algorithm, extractable, usages);
  } finally {
    encoded.fill(0);
  }
}

function checkHeld(key: CryptoKey, wanted: WebAlgorithm, usage: KeyUsage): KeySource {
  const own = algorithmOf(key);
  // ECDSA chooses its digest for each signature.
  if (own.name !== wanted.name || (own.hash && own.hash !== wanted.hash)) {
    throw new InvalidKeyException(`This non-extractable key is for ${describe(own)} alone, not ${describe(wanted)}.`);
  }
  if (!key.usages.includes(usage)) {
    throw new InvalidKeyException(`This non-extractable key lacks the usage '${usage}'. It has: ${key.usages}.`);
  }
  return () => key;
}

/** Importing an asymmetric key costs more than most operations. Secret keys are not kept, since they can be wiped. */
const importsOf = /* @__PURE__ */ perKey(() => new Map<string, Promise<CryptoKey>>());

/** The key for an algorithm and a usage, or undefined to decline. A peer's public key has no usage. */
export function keySource(key: Key, algorithm: WebAlgorithm, usage?: KeyUsage): KeySource | undefined {
  const cryptoKey = heldBy(key);
  if (cryptoKey) return checkHeld(cryptoKey, algorithm, usage as KeyUsage);
  const encoded = lacks(algorithm) ? null : key.getEncoded();
  if (!encoded?.length) return undefined;
  const imports = key instanceof SecretKey ? new Map<string, Promise<CryptoKey>>() : importsOf(key);
  const id = `${describe(algorithm)} ${usage}`;
  return () => {
    const imported =
      imports.get(id) ?? importEncoded(key, encoded, algorithm, key instanceof PublicKey, usage ? [usage] : []);
    imports.set(id, imported);
    return imported;
  };
}

/** The API's name for the curve of an EC key or of its parameters, if it has that curve. */
export function webCurveOf(params: unknown): string | undefined {
  const bits = /^secp(256|384|521)r1$/.exec(curveOf(params)?.name ?? '')?.[1];
  return bits && `P-${bits}`;
}
