// The schemes whose only parameters are a salt and a count, since the name fixes all else.
import { concatBytes, equalBytes } from '../../../src/bytes.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import type { CipherVariant } from '../../../src/spi/cipher.js';
import type { Keying } from '../cipher/inner-cipher.js';
import { HASHES_PER_STEP, iterate } from '../kdf/iterate.js';
import { bytesToKey } from '../kdf/openssl.js';
import { Purpose, pkcs12Kdf } from '../kdf/pkcs12.js';
import type { Hash } from '../primitives.js';
import type { Steps } from '../steps.js';
import { PADDED_CBC } from './variant.js';

/** A password both as text, for the PKCS#12 derivation, and as bytes, for the others. */
export interface Password {
  readonly text: string | null;
  readonly bytes: Uint8Array;
}

/** How a scheme turns a password into a key and an IV, and the cipher that they are for. */
export interface Recipe {
  readonly name: string;
  readonly kdf: 'pbkdf1' | 'jce' | 'pkcs12' | 'openssl';
  readonly hash: string;
  readonly cipher: string;
  /** In bytes. RC2's effective size is the same. */
  readonly keyLength: number;
}

type Row = [name: string, kdf: Recipe['kdf'], hash: string, cipher: string, keyLength: number];

/** Every recipe, under the JDK's name where it has one and otherwise under Bouncy Castle's. */
export function recipes(): Recipe[] {
  const rows: Row[] = [
    ...['MD2', 'MD5', 'SHA-1'].flatMap((hash) =>
      ['DES', 'RC2'].map((cipher): Row => [`PBEWith${hash.replace('-', '')}And${cipher}`, 'pbkdf1', hash, cipher, 8]),
    ),
    ['PBEWithMD5AndTripleDES', 'jce', 'MD5', 'DESede', 24],
    ['PBEWithSHA1AndDESede', 'pkcs12', 'SHA-1', 'DESede', 24],
    ['PBEWithSHAAnd2-KeyTripleDES-CBC', 'pkcs12', 'SHA-1', 'DESede', 16],
    ['PBEWithSHAAndIDEA-CBC', 'pkcs12', 'SHA-1', 'IDEA', 16],
    ...['RC2', 'RC4'].flatMap((cipher) =>
      [40, 128].map((bits): Row => [`PBEWithSHA1And${cipher}_${bits}`, 'pkcs12', 'SHA-1', cipher, bits / 8]),
    ),
    ...[128, 192, 256].flatMap((bits): Row[] => [
      [`PBEWithSHAAnd${bits}BitAES-CBC-BC`, 'pkcs12', 'SHA-1', 'AES', bits / 8],
      [`PBEWithSHA256And${bits}BitAES-CBC-BC`, 'pkcs12', 'SHA-256', 'AES', bits / 8],
      [`PBEWithMD5And${bits}BitAES-CBC-OpenSSL`, 'openssl', 'MD5', 'AES', bits / 8],
    ]),
  ];
  return rows.map(([name, kdf, hash, cipher, keyLength]) => ({ name, kdf, hash, cipher, keyLength }));
}

/** The recipe of a case-blind name, if there is one. */
export function recipeNamed(name: string): Recipe | undefined {
  return recipes().find((recipe) => recipe.name.toUpperCase() === name.toUpperCase());
}

/** The mode and padding of a recipe's cipher. */
export function variantOf({ cipher }: Recipe): CipherVariant {
  return cipher === 'RC4' ? {} : PADDED_CBC;
}

/** The length of the salt that Java draws. Outside PKCS#12 no other is standard. */
export function saltLengthOf({ kdf }: Recipe): number {
  return kdf === 'pkcs12' ? 20 : 8;
}

/** The length of a recipe's IV, which is also its cipher's block size. */
export function ivLengthOf({ cipher }: Recipe): number {
  return cipher === 'RC4' ? 0 : cipher === 'AES' ? 16 : 8;
}

/** Java's own derivation for triple DES: each half of the salt starts a chain of digests with the password. */
function* jceKdf(hash: Hash, password: Uint8Array, salt: Uint8Array, iterations: number): Steps<Uint8Array> {
  const halves = [salt.slice(0, 4), salt.slice(4)];
  if (equalBytes(halves[0], halves[1])) halves[0].reverse();
  const link = concatBytes([new Uint8Array(hash.digestLength), password]);
  const digests: Uint8Array[] = [];
  for (const half of halves) {
    let digest = hash.run(concatBytes([half, password]));
    for (let i = 1; i < iterations; i++) {
      link.set(digest);
      digest = hash.run(link);
      if (i % HASHES_PER_STEP === 0) yield;
    }
    digests.push(digest);
  }
  link.fill(0);
  return concatBytes(digests);
}

function* keyThenIv(
  recipe: Recipe,
  hash: Hash,
  password: Password,
  salt: Uint8Array,
  count: number,
): Steps<Uint8Array> {
  switch (recipe.kdf) {
    case 'pbkdf1':
      return yield* iterate(hash, hash.run(concatBytes([password.bytes, salt])), count - 1);
    case 'jce':
      return yield* jceKdf(hash, password.bytes, salt, count);
    case 'openssl':
      return bytesToKey(hash, password.bytes, salt, recipe.keyLength + ivLengthOf(recipe));
    case 'pkcs12':
      return concatBytes([
        yield* pkcs12Kdf(hash, Purpose.KEY, password.text, salt, count, recipe.keyLength),
        yield* pkcs12Kdf(hash, Purpose.IV, password.text, salt, count, ivLengthOf(recipe)),
      ]);
  }
}

/** Derives a recipe's key and IV. `hash` is the one that it names. */
export function* deriveKeying(
  recipe: Recipe,
  hash: Hash,
  password: Password,
  salt: Uint8Array,
  iterations: number,
): Steps<Keying> {
  const bytes = yield* keyThenIv(recipe, hash, password, salt, iterations);
  const ivLength = ivLengthOf(recipe);
  const params = ivLength ? new IvParameterSpec(bytes, recipe.keyLength, ivLength) : null;
  const key = bytes.slice(0, recipe.keyLength);
  bytes.fill(0);
  return { algorithm: recipe.cipher, key, params };
}
