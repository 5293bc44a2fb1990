import {
  BadPaddingException,
  IllegalBlockSizeException,
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  NoSuchAlgorithmException,
  NoSuchPaddingException,
} from '../../../src/exceptions.js';
import { PrivateKey } from '../../../src/keys/key.js';
import { quote, typeName } from '../../../src/messages.js';
import { MGF1ParameterSpec, OAEPParameterSpec, PSpecified } from '../../../src/specs/rsa-padding.js';
import type { CipherRequest, CipherSession, CipherSpi, CipherVariant } from '../../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { service } from '../service.js';
import { type HashSource, refuseParams } from '../signatures/over-digest.js';
import { isBelowModulus, type RsaModulus, readRsaPrivate, readRsaPublic } from './keys.js';
import { padOaep, unpadOaep } from './oaep.js';
import { digestsOf, labelOf } from './parameters.js';
import { PKCS1_OVERHEAD, padForEncrypting, padForSigning, unpadPkcs1 } from './pkcs1-padding.js';
import type { RsaFunction, RsaPrimitive } from './primitive.js';

/** A padding, set up for one request. */
interface Padding extends Pick<CipherSession, 'params' | 'paramsAlgorithm' | 'weakness'> {
  /** In bytes. */
  readonly overhead: number;
  pad(message: Uint8Array, length: number): Uint8Array;
  unpad(block: Uint8Array): Uint8Array | undefined;
}

type PaddingSource = (request: CipherRequest) => Padding;

function leftPad(bytes: Uint8Array, length: number): Uint8Array {
  const block = new Uint8Array(length);
  block.set(bytes, length - bytes.length);
  return block;
}

const noPadding: PaddingSource = (request) => {
  refuseParams(request, 'RSA with NoPadding');
  return {
    overhead: 0,
    pad: leftPad,
    unpad: (block) => block.slice(),
    weakness: 'RSA without padding is deterministic and malleable',
  };
};

const pkcs1Padding: PaddingSource = (request) => {
  refuseParams(request, 'RSA with PKCS1Padding');
  // Encrypting with the private key, and decrypting with the public one, is a signature.
  const signing = request.encrypt === request.key instanceof PrivateKey;
  return {
    overhead: PKCS1_OVERHEAD,
    pad: signing ? padForSigning : (message, length) => padForEncrypting(message, length, request.random),
    unpad: (block) => unpadPkcs1(block, signing ? 1 : 2),
    weakness: signing ? undefined : 'PKCS#1 v1.5 encryption is open to padding oracles',
  };
};

function oaepPadding(defaults: OAEPParameterSpec, hashOf: HashSource): PaddingSource {
  return ({ key, encrypt, params, random }) => {
    const spec = params ?? defaults;
    if (!(spec instanceof OAEPParameterSpec)) {
      throw new InvalidAlgorithmParameterException(`OAEP takes an OAEPParameterSpec, got ${typeName(spec)}.`);
    }
    if (encrypt === key instanceof PrivateKey) {
      throw new InvalidKeyException('OAEP encrypts with the public key, and decrypts with the private one.');
    }
    const [hash, maskHash] = digestsOf(spec, InvalidAlgorithmParameterException).map((name) => hashOf(name));
    const oaep = { labelHash: hash.run(labelOf(spec, InvalidAlgorithmParameterException)), maskHash };
    return {
      params: spec,
      paramsAlgorithm: 'OAEP',
      overhead: 2 * hash.digestLength + 2,
      pad: (message, length) => padOaep(message, length, oaep, random),
      unpad: (block) => unpadOaep(block, oaep),
    };
  };
}

/**
 * The parameters that an OAEP padding's name stands for. The JDK always masks with SHA-1. Bouncy Castle and Android
 * mask with the named digest, so the spellings that only they accept (mode NONE, `SHA256`, SHA-3) keep their meaning.
 */
function oaepDefaults(mode: string, padding: string): OAEPParameterSpec | undefined {
  if (padding === 'OAEPPADDING') return OAEPParameterSpec.DEFAULT;
  const named =
    /^OAEPWITH(MD5|SHA-?(?:1|224|256|384|512)|SHA-512\/2(?:24|56)|SHA3-(?:224|256|384|512))ANDMGF1PADDING$/.exec(
      padding,
    )?.[1];
  if (!named) return undefined;
  const digest = named.replace(/^SHA(?!-|3-)/, 'SHA-');
  const jdk = mode === 'ECB' && /^(MD5|SHA-)/.test(named);
  return new OAEPParameterSpec(
    digest,
    'MGF1',
    jdk ? MGF1ParameterSpec.SHA1 : new MGF1ParameterSpec(digest),
    PSpecified.DEFAULT,
  );
}

function paddingOf({ mode = 'ECB', padding = 'PKCS1PADDING' }: CipherVariant, hashOf: HashSource): PaddingSource {
  if (mode !== 'ECB' && mode !== 'NONE') throw new NoSuchAlgorithmException(`RSA has no mode ${quote(mode)}.`);
  if (padding === 'NOPADDING') return noPadding;
  if (padding === 'PKCS1PADDING') return pkcs1Padding;
  const defaults = oaepDefaults(mode, padding);
  if (!defaults) throw new NoSuchPaddingException(`RSA has no padding ${quote(padding)}.`);
  return oaepPadding(defaults, hashOf);
}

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
