import {
  constants,
  createPrivateKey,
  createPublicKey,
  generateKeyPair,
  generateKeyPairSync,
  type KeyObject,
  privateDecrypt,
  publicEncrypt,
  type RSAKeyPairOptions,
  sign,
} from 'node:crypto';
import { promisify } from 'node:util';
import { ProviderException } from '../../src/exceptions.js';
import type { SignatureSpi } from '../../src/spi/algorithms.js';
import type { MessageStream } from '../../src/spi/operation.js';
import { readAsn1 } from '../common/asn1-reader.js';
import { perKey } from '../common/memo.js';
import { fromInteger } from '../common/numbers/integers.js';
import { type CrtNumbers, type RsaPrivate, type RsaPublic, readRsaPrivate } from '../common/rsa/keys.js';
import type { RsaFunction, RsaPrimitive } from '../common/rsa/primitive.js';
import { perform } from '../common/steps.js';
import type { RsaSearch } from '../pkix/keys/rsa-generator.js';
import { takeBytes, takeSecret } from './buffers.js';
import { opensslDigestName } from './hashes.js';
import { withPool } from './signatures.js';
import { ifSupported, probe } from './support.js';

const OPENSSL_MOST_BITS = 16_384;

/** A JWK imports faster than DER, and drops an RSASSA-PSS key's mark, under which OpenSSL refuses raw operations. */
function importNumbers(
  create: typeof createPublicKey | typeof createPrivateKey,
  numbers: Record<string, bigint>,
): KeyObject | undefined {
  const fields = Object.entries(numbers).map(([name, value]) => [
    name,
    Buffer.from(fromInteger(value).buffer).toString('base64url'),
  ]);
  return ifSupported(() => create({ key: { kty: 'RSA', ...Object.fromEntries(fields) }, format: 'jwk' }));
}

const publicObjectOf = /* @__PURE__ */ perKey(({ n, e }: RsaPublic) => importNumbers(createPublicKey, { n, e }));

// OpenSSL needs the primes, or at least the public exponent.
const privateObjectOf = /* @__PURE__ */ perKey(
  ({ n, d, crt }: RsaPrivate) =>
    crt &&
    importNumbers(createPrivateKey, { n, e: crt.e, d, p: crt.p, q: crt.q, dp: crt.dP, dq: crt.dQ, qi: crt.qInv }),
);

function rawFunction(
  operation: typeof publicEncrypt | typeof privateDecrypt,
  key: KeyObject | undefined,
  { bits, length }: RsaPublic | RsaPrivate,
  e = 0n,
): RsaFunction | undefined {
  if (!key || bits > OPENSSL_MOST_BITS) return undefined;
  const options = { key, padding: constants.RSA_NO_PADDING };
  const apply: RsaFunction = (block) => takeSecret(operation(options, block));
  const works = (): boolean => apply(fromInteger(2n, length)).length === length;
  // Bun imports a key with a long public exponent and then refuses to use it, so such a key speaks only for itself.
  return (e >> 32n ? ifSupported(works) : probe('RSA', operation, works)) ? apply : undefined;
}

/**
 * OpenSSL's raw RSA, which it blinds and checks. The paddings are ours, since Node lacks several of Java's and draws
 * its own randomness for the rest.
 */
export const nodeRsa: RsaPrimitive = {
  forPublic: (key) => rawFunction(publicEncrypt, publicObjectOf(key), key, key.e),
  forPrivate: (key) => rawFunction(privateDecrypt, privateObjectOf(key), key, key.crt?.e),
};

/** Lets `signAsync` run a PKCS#1 v1.5 signature on Node's thread pool. */
export function withAsyncSigning(spi: SignatureSpi, digest: string): SignatureSpi {
  return {
    initVerify: spi.initVerify,
    initSign(request) {
      const operation = spi.initSign(request);
      if (!operation) return undefined;
      const key = privateObjectOf(readRsaPrivate(request.key) as RsaPrivate) as KeyObject;
      const onPool = async (message: Uint8Array): Promise<Uint8Array> =>
        takeBytes(await promisify(sign)(opensslDigestName(digest), message, key));
      return { ...operation, ...withPool(operation.begin as () => MessageStream<Uint8Array>, onPool) };
    },
  };
}

/** OpenSSL rounds some odd sizes down, and Bun's BoringSSL any that is not a multiple of 128. */
const SIZE_STEP = process.versions.bun ? 128 : 8;

/** OpenSSL's key generation. Deno takes no exponent from 2^31 up. */
export const nodeRsaSearch: RsaSearch = {
  native: true,
  accepts: (bits, e, random) =>
    random.isPlatform() && bits % SIZE_STEP === 0 && bits <= OPENSSL_MOST_BITS && e < 2n ** 31n,
  *generate(bits, e) {
    const encoding = { type: 'pkcs1', format: 'der' } as const;
    const options: RSAKeyPairOptions<'der', 'der'> = {
      modulusLength: bits,
      publicExponent: Number(e),
      publicKeyEncoding: encoding,
      privateKeyEncoding: encoding,
    };
    const { privateKey } = yield* perform({
      run: () => generateKeyPairSync('rsa', options),
      runAsync: () => promisify(generateKeyPair)('rsa', options),
    });
    const fields = readAsn1(new Uint8Array(privateKey), {
      what: "Node's new RSA key",
      Exception: ProviderException,
    }).items(9, 9);
    return fields.slice(1).map((field) => field.bigint()) as CrtNumbers;
  },
};
