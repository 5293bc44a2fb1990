// RSASSA-PSS (RFC 8017, 8.1 and 9.1).

import { concatBytes, equalBytes } from '../../../src/bytes.js';
import { InvalidAlgorithmParameterException, InvalidKeyException } from '../../../src/exceptions.js';
import type { RSAKey } from '../../../src/keys/asymmetric.js';
import { PublicKey } from '../../../src/keys/key.js';
import { weaknessOfName } from '../../../src/policy.js';
import { MGF1ParameterSpec, PSSParameterSpec } from '../../../src/specs/rsa-padding.js';
import type { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import type { SignatureSpi } from '../../../src/spi/algorithms.js';
import type { InitRequest } from '../../../src/spi/request.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { compactName } from '../hash-names.js';
import { bytesFor } from '../numbers/integers.js';
import { wrongParams } from '../parameter-checks.js';
import type { Hash } from '../primitives.js';
import { randomBytes } from '../random/draw.js';
import { service } from '../service.js';
import { type HashSource, overDigest } from '../signatures/over-digest.js';
import { type RsaModulus, readRsaPrivate, readRsaPublic } from './keys.js';
import { applyMask } from './mgf1.js';
import { openSignature, type RsaPrimitive } from './primitive.js';
import { digestsOf } from './spec-parts.js';

interface Pss {
  readonly hash: Hash;
  readonly maskHash: Hash;
  readonly saltLength: number;
  readonly key: RsaModulus;
}

/** The parts of a block of the modulus's length. The encoding is one bit shorter, so it may start a byte later. */
function partsOf(block: Uint8Array, { hash, key }: Pss): { data: Uint8Array; seed: Uint8Array; topBits: number } {
  const length = bytesFor(key.bits - 1);
  const data = block.subarray(block.length - length, -hash.digestLength - 1);
  return { data, seed: block.subarray(-hash.digestLength - 1, -1), topBits: 0xff >> (8 * length - key.bits + 1) };
}

function encode(digest: Uint8Array, salt: Uint8Array, pss: Pss): Uint8Array {
  const block = new Uint8Array(pss.key.length);
  const { data, seed, topBits } = partsOf(block, pss);
  seed.set(pss.hash.run(concatBytes([new Uint8Array(8), digest, salt])));
  data[data.length - salt.length - 1] = 1;
  data.set(salt, data.length - salt.length);
  applyMask(pss.maskHash, seed, data);
  data[0] &= topBits;
  block[block.length - 1] = 0xbc;
  return block;
}

/** Recovers the salt and encodes again, which checks every other bit. */
function matches(block: Uint8Array, digest: Uint8Array, pss: Pss): boolean {
  const { data, seed } = partsOf(block.slice(), pss);
  applyMask(pss.maskHash, seed, data);
  return equalBytes(block, encode(digest, data.subarray(data.length - pss.saltLength), pss));
}

function checkSpec(spec: AlgorithmParameterSpec | null, fixedDigest?: string): [PSSParameterSpec, string, string] {
  if (!(spec instanceof PSSParameterSpec)) {
    throw wrongParams('RSASSA-PSS', 'a PSSParameterSpec', spec);
  }
  const [digest, mask] = digestsOf(spec, InvalidAlgorithmParameterException);
  if (spec.getTrailerField() !== 1) throw new InvalidAlgorithmParameterException('The PSS trailer field must be 1.');
  if (digest.startsWith('MD') || digest !== (fixedDigest ?? digest)) {
    throw new InvalidAlgorithmParameterException(`This PSS signature cannot use the digest ${digest}.`);
  }
  return [spec, digest, mask];
}

function settle(
  { key, params }: InitRequest,
  modulus: RsaModulus,
  hashOf: HashSource,
  defaults?: PSSParameterSpec,
): Pss {
  const [spec, digest, mask] = checkSpec(params ?? defaults ?? null, defaults?.getDigestAlgorithm());
  const saltLength = spec.getSaltLength();
  // RFC 4055, 3.3: a key's own parameters fix the digests, and set the least salt.
  const bound = (key as RSAKey).getParams();
  if (bound instanceof PSSParameterSpec) {
    const [keyDigest, keyMask] = digestsOf(bound, InvalidKeyException);
    if (keyDigest !== digest || keyMask !== mask || saltLength < bound.getSaltLength()) {
      throw new InvalidKeyException(
        `The key allows only ${keyDigest}, MGF1 with ${keyMask}, and a salt of ${bound.getSaltLength()} bytes or more.`,
      );
    }
  }
  const hash = hashOf(digest);
  if (bytesFor(modulus.bits - 1) < hash.digestLength + saltLength + 2) {
    throw new InvalidKeyException(
      `A ${modulus.bits}-bit RSA key is too short for ${digest} and a ${saltLength}-byte salt.`,
    );
  }
  return { hash, maskHash: hashOf(mask), saltLength, key: modulus };
}

function pssSignature(primitive: RsaPrimitive, hashOf: HashSource, defaults?: PSSParameterSpec): SignatureSpi {
  // With defaults the digest is in the name, which the policy has already judged.
  const weaknessOf = ({ hash }: Pss): string | undefined => (defaults ? undefined : weaknessOfName(hash.name));
  return {
    needsParams: defaults ? undefined : 'a PSSParameterSpec. Call setParameter first',
    paramsAlgorithm: 'RSASSA-PSS',
    defaultParams: defaults,
    checkParams: (params) => void checkSpec(params, defaults?.getDigestAlgorithm()),
    checkKey: (key) => void (key instanceof PublicKey ? readRsaPublic(key) : readRsaPrivate(key)),
    initSign(request) {
      const key = readRsaPrivate(request.key);
      const pss = key && settle(request, key, hashOf, defaults);
      const apply = key && primitive.forPrivate(key);
      if (!pss || !apply) return undefined;
      const sign = (digest: Uint8Array): Uint8Array =>
        apply(encode(digest, randomBytes(request.random, pss.saltLength), pss));
      return { ...overDigest(pss.hash, sign), weakness: weaknessOf(pss) };
    },
    initVerify(request) {
      const key = readRsaPublic(request.key);
      const pss = key && settle(request, key, hashOf, defaults);
      const apply = key && primitive.forPublic(key);
      if (!pss || !apply) return undefined;
      const verify = (digest: Uint8Array, signature: Uint8Array): boolean => {
        const block = openSignature(apply, key, signature);
        return !!block && matches(block, digest, pss);
      };
      return { ...overDigest(pss.hash, verify), weakness: weaknessOf(pss) };
    },
  };
}

/** `RSASSA-PSS`, and Bouncy Castle's names for each digest, which use it for the mask and for the salt's length. */
export function pssServices(
  primitive: RsaPrimitive,
  hashOf: HashSource,
  digests: readonly string[],
): ServiceDefinition[] {
  const named = digests
    .filter((digest) => digest.startsWith('SHA'))
    .map((digest) => {
      const name = `${compactName(digest).replace(/\/(\d+)/, '($1)')}withRSA`;
      const create = (): SignatureSpi =>
        pssSignature(
          primitive,
          hashOf,
          new PSSParameterSpec(digest, 'MGF1', new MGF1ParameterSpec(digest), hashOf(digest).digestLength, 1),
        );
      return service('Signature', `${name}andMGF1`, create, { aliases: [`${name}/PSS`, `${name}SSA-PSS`] });
    });
  return [service('Signature', 'RSASSA-PSS', () => pssSignature(primitive, hashOf)), ...named];
}
