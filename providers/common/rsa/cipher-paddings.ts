import {
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  NoSuchAlgorithmException,
  NoSuchPaddingException,
} from '../../../src/exceptions.js';
import { PrivateKey } from '../../../src/keys/key.js';
import { quote } from '../../../src/messages.js';
import { MGF1ParameterSpec, OAEPParameterSpec, PSpecified } from '../../../src/specs/rsa-padding.js';
import type { CipherRequest, CipherSession, CipherVariant } from '../../../src/spi/cipher.js';
import { refuseParams, wrongParams } from '../parameter-checks.js';
import type { HashSource } from '../signatures/over-digest.js';
import { padOaep, unpadOaep } from './oaep.js';
import { PKCS1_OVERHEAD, padForEncrypting, padForSigning, unpadPkcs1 } from './pkcs1-padding.js';
import { digestsOf, labelOf } from './spec-parts.js';

/** A padding, set up for one request. */
export interface Padding extends Pick<CipherSession, 'params' | 'paramsAlgorithm' | 'weakness'> {
  /** In bytes. */
  readonly overhead: number;
  pad(message: Uint8Array, length: number): Uint8Array;
  unpad(block: Uint8Array): Uint8Array | undefined;
}

/** Checks a request, and sets its padding up. */
export type PaddingSource = (request: CipherRequest) => Padding;

/** The bytes after as many zeros as make `length`. */
export function leftPad(bytes: Uint8Array, length: number): Uint8Array {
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
      throw wrongParams('OAEP', 'an OAEPParameterSpec', spec);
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

/** The padding that a transformation names. */
export function paddingOf(
  { mode = 'ECB', padding = 'PKCS1PADDING' }: CipherVariant,
  hashOf: HashSource,
): PaddingSource {
  if (mode !== 'ECB' && mode !== 'NONE') throw new NoSuchAlgorithmException(`RSA has no mode ${quote(mode)}.`);
  if (padding === 'NOPADDING') return noPadding;
  if (padding === 'PKCS1PADDING') return pkcs1Padding;
  const defaults = oaepDefaults(mode, padding);
  if (!defaults) throw new NoSuchPaddingException(`RSA has no padding ${quote(padding)}.`);
  return oaepPadding(defaults, hashOf);
}
