import { BadPaddingException, IllegalBlockSizeException, InvalidKeyException } from '../../../src/exceptions.js';
import { PrivateKey } from '../../../src/keys/key.js';
import type { CipherRequest, CipherSession, CipherSpi } from '../../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { service } from '../service.js';
import type { HashSource } from '../signatures/over-digest.js';
import { leftPad, type Padding, type PaddingSource, paddingOf } from './cipher-paddings.js';
import { isBelowModulus, type RsaModulus, readRsaPrivate, readRsaPublic } from './keys.js';
import type { RsaFunction, RsaPrimitive } from './primitive.js';

/** Runs `use` on a block that holds plaintext, and wipes it. */
function consume<T>(block: Uint8Array, use: (block: Uint8Array) => T): T {
  try {
    return use(block);
  } finally {
    block.fill(0);
  }
}

function rsaSession(
  { encrypt, wrap, key: given }: CipherRequest,
  key: RsaModulus,
  raw: RsaFunction,
  padding: Padding,
): CipherSession {
  const most = key.length - padding.overhead;
  if (most < 0) throw new InvalidKeyException(`A ${key.bits}-bit RSA key is too short for this padding.`);
  const apply: RsaFunction = (block) => {
    if (isBelowModulus(block, key)) return raw(block);
    throw new BadPaddingException('The input is not below the RSA modulus. It may belong to another key.');
  };
  const seal = (input: Uint8Array): Uint8Array => {
    // A padded block starts with a zero byte, so it is below the modulus.
    if (input.length <= most) return consume(padding.pad(input, key.length), padding.overhead ? raw : apply);
    throw new (wrap ? InvalidKeyException : IllegalBlockSizeException)(
      `RSA takes at most ${most} bytes with this key and padding, got ${input.length}. Encrypt longer data with AES, and wrap the AES key.`,
    );
  };
  const open = (input: Uint8Array): Uint8Array => {
    if (input.length > key.length) {
      throw new IllegalBlockSizeException(`This key's ciphertexts have ${key.length} bytes, got ${input.length}.`);
    }
    const message = consume(apply(leftPad(input, key.length)), padding.unpad);
    if (message) return message;
    throw new BadPaddingException(
      'RSA decryption failed: the key, the padding or its digests are wrong, or the data is damaged.',
    );
  };
  const { params, paramsAlgorithm } = padding;
  // RFC 4055, 1.2 forbids it, but Java allows it, and what Java encrypted must open.
  const weakness =
    given.getAlgorithm() === 'RSASSA-PSS' ? 'an RSASSA-PSS key is meant for signatures alone' : padding.weakness;
  return {
    params,
    paramsAlgorithm,
    weakness,
    outputSize: () => key.length,
    begin: () => ({ final: encrypt ? seal : open }),
  };
}

function rsaCipher(primitive: RsaPrimitive, paddingFor: PaddingSource): CipherSpi {
  return {
    blockSize: 0,
    init(request) {
      const privateKey = request.key instanceof PrivateKey ? readRsaPrivate(request.key) : undefined;
      const publicKey = request.key instanceof PrivateKey ? undefined : readRsaPublic(request.key);
      const key = privateKey ?? publicKey;
      if (!key) return undefined;
      const padding = paddingFor(request);
      const raw = privateKey ? primitive.forPrivate(privateKey) : publicKey && primitive.forPublic(publicKey);
      return raw && rsaSession(request, key, raw, padding);
    },
  };
}

/** The Cipher `RSA`, with every padding. */
export function rsaCipherService(primitive: RsaPrimitive, hashOf: HashSource): ServiceDefinition {
  const oaep = ['MD5', 'SHA1', 'SHA-1', 'SHA-224', 'SHA-256', 'SHA-384', 'SHA-512', 'SHA-512/224', 'SHA-512/256'];
  const paddings = [
    'NoPadding',
    'PKCS1Padding',
    'OAEPPadding',
    ...oaep.map((digest) => `OAEPWith${digest}AndMGF1Padding`),
  ];
  return service('Cipher', 'RSA', (variant) => rsaCipher(primitive, paddingOf(variant, hashOf)), {
    attributes: { SupportedModes: 'ECB|NONE', SupportedPaddings: paddings.join('|') },
  });
}
