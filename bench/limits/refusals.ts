import * as jca from 'jca-ts';
import * as der from '../../providers/common/asn1-writer.js';
import { buildPath, issue, type Job } from './growth.js';

const MIB = 2 ** 20;
const SALT = new Uint8Array(16);
const EMPTY_BLOCK = jca.utf8('-----BEGIN A-----\n-----END A-----\n');

const opening =
  (file: Uint8Array): Job =>
  () =>
    jca.KeyStore.open(file, 'changeit');
const flood = (item: Uint8Array): Uint8Array => Buffer.alloc(60 * MIB - ((60 * MIB) % item.length), item);
const typed = (oid: string, content: Uint8Array): Uint8Array => der.sequence(der.oid(oid), der.explicit(0, content));
const data = (content: Uint8Array): Uint8Array => typed('1.2.840.113549.1.7.1', der.octets(content));
const pkcs12 = (...parts: Uint8Array[]): Job => opening(der.sequence(der.integer(3), data(der.sequence(...parts))));

/** A part of a PKCS#12 file under 3DES. */
function encrypted(iterations: number): Uint8Array {
  const scheme = der.algorithm('1.2.840.113549.1.12.1.3', der.sequence(der.octets(SALT), der.integer(iterations)));
  const info = der.sequence(der.oid('1.2.840.113549.1.7.1'), scheme, der.primitive(0x80, SALT));
  return typed('1.2.840.113549.1.7.6', der.sequence(der.integer(0), info));
}

const nestedBags = (depth: number): Uint8Array =>
  der.sequence(depth > 0 && typed('1.2.840.113549.1.12.10.1.6', nestedBags(depth - 1)));

const deriving =
  (name: string, spec: jca.ScryptKeySpec | jca.Argon2KeySpec): Job =>
  () =>
    jca.SecretKeyFactory.getInstance(name).generateSecret(spec);

function largeKey(): Job {
  const numbers = der.sequence(der.integer(2n ** 16_384n + 1n), der.integer(65_537));
  const file = der.sequence(der.algorithm('1.2.840.113549.1.1.1', der.nothing()), der.bits(numbers));
  return () => jca.Signature.getInstance('SHA256withRSA').initVerify(jca.Pem.readPublicKey(file));
}

/** Names lead to the root in 10,000 ways, but no signature holds. */
function maze(): Job {
  const generator = jca.KeyPairGenerator.getInstance('EC');
  const level = (i: number): string => (i < 4 ? `Level ${i}` : 'Root');
  const pool = Array.from({ length: 40 }, (_, i) =>
    issue(level(i % 4), level((i % 4) + 1), generator.generateKeyPair().getPublic()),
  );
  const target = issue('Target', level(0));
  return () => buildPath(target, pool);
}

/** For each limit, input that is past it. */
export const REFUSALS: readonly (readonly [limit: keyof jca.Limits, input: string, make: () => Job])[] = [
  ['fileSize', 'A file of 65 MiB', () => opening(new Uint8Array(65 * MIB))],
  ['fileSize', '60 MiB of empty PEM blocks', () => opening(flood(EMPTY_BLOCK))],
  [
    'fileSize',
    'The same as base64',
    () => opening(flood(jca.utf8(jca.toBase64(Buffer.alloc(3 * EMPTY_BLOCK.length, EMPTY_BLOCK))))),
  ],
  ['fileSize', '60 MiB of empty bags', () => pkcs12(data(der.sequence(flood(typed('1.2', der.nothing())))))],
  ['nestingDepth', 'Bags nested 1,000 deep', () => pkcs12(data(nestedBags(1000)))],
  ['iterations', 'A count of 5,000,001', () => pkcs12(encrypted(5_000_001))],
  ['totalIterations', '11 counts of 5,000,000', () => pkcs12(...Array(11).fill(encrypted(5_000_000)))],
  ['kdfMemory', 'scrypt with 512 MiB', () => deriving('SCRYPT', new jca.ScryptKeySpec('a', SALT, 2 ** 19, 8, 1, 256))],
  ['kdfMemory', 'Argon2 with 512 MiB', () => deriving('ARGON2', new jca.Argon2KeySpec('a', SALT, 1, 2 ** 19, 1, 256))],
  ['keySize', 'An RSA key of 16,385 bits', largeKey],
  ['pathSteps', '40 CAs that form 10,000 false paths', maze],
];
