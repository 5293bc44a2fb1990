import type { Bytes } from '../../../src/bytes.js';
import { AlgorithmParameters } from '../../../src/engines/algorithm-parameters.js';
import type { ParametersArgument } from '../../../src/engines/arguments.js';
import { Cipher } from '../../../src/engines/cipher.js';
import {
  BadPaddingException,
  IllegalArgumentException,
  IllegalBlockSizeException,
  InvalidAlgorithmParameterException,
  InvalidKeyException,
} from '../../../src/exceptions.js';
import type { Key } from '../../../src/keys/key.js';
import { typeName } from '../../../src/messages.js';
import { type ProviderArgument, preferring } from '../../../src/registry/lookup.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import { Tag } from '../asn1-reader.js';
import { octets, sequence } from '../asn1-writer.js';
import { readParameters } from '../parameter-checks.js';
import { decodeContent, encodeContent, Restored, readEnvelope, readName, writeEnvelope, writeName } from './content.js';

const TYPE = 'SealedObject';

interface Sealed {
  readonly algorithm: string;
  readonly ciphertext: Uint8Array;
  readonly params: { readonly algorithm: string; readonly encoded: Uint8Array } | null;
}

function seal(object: unknown, cipher: Cipher): Sealed {
  if (!(cipher instanceof Cipher)) {
    throw new IllegalArgumentException(`A SealedObject needs a Cipher in ENCRYPT_MODE, got ${typeName(cipher)}.`);
  }
  const content = encodeContent(object);
  try {
    const ciphertext = cipher.doFinal(content);
    const params = cipher.getParameters();
    return {
      algorithm: cipher.getAlgorithm(),
      ciphertext,
      params: params && { algorithm: params.getAlgorithm(), encoded: params.getEncoded() },
    };
  } finally {
    content.fill(0);
  }
}

/** Encrypted bytes, text or a JSON value, together with the algorithm and parameters that decrypt them. */
export class SealedObject {
  readonly #sealed: Sealed;

  /** Encrypts a copy of `object` with a cipher that is in ENCRYPT_MODE. Any other kind of object is an IOException. */
  constructor(object: unknown, cipher: Cipher) {
    this.#sealed = object instanceof Restored ? object.fields : seal(object, cipher);
  }

  /** Reads what `getEncoded` wrote. Throws IOException. */
  static fromEncoded(encoded: Bytes): SealedObject {
    const [algorithm, ciphertext, params] = readEnvelope(TYPE, encoded, 2, 3);
    const [name, value] = params?.items(2, 2) ?? [];
    const fields: Sealed = {
      algorithm: readName(algorithm),
      ciphertext: ciphertext.octets(),
      params: name ? { algorithm: readName(name), encoded: value.octets() } : null,
    };
    return new SealedObject(new Restored(fields), undefined as never);
  }

  /** The transformation that sealed it. */
  getAlgorithm(): string {
    return this.#sealed.algorithm;
  }

  /**
   * Decrypts with a key, or with a cipher that is in DECRYPT_MODE. With a key, the stored algorithm decides how: check
   * `getAlgorithm` first if the encoding came from outside. Bytes come back as a Uint8Array.
   */
  getObject(key: Key | Cipher | null, provider?: ProviderArgument): unknown {
    if (key instanceof Cipher) return this.#open(key);
    const cipher = Cipher.getInstance(this.#sealed.algorithm, provider);
    try {
      cipher.init(Cipher.DECRYPT_MODE, key, this.#parameters(cipher));
      return this.#open(cipher);
    } catch (error) {
      const wrong = [BadPaddingException, IllegalBlockSizeException, InvalidAlgorithmParameterException];
      if (!wrong.some((type) => error instanceof type)) throw error;
      throw new InvalidKeyException(`The object cannot be unsealed. ${(error as Error).message}`, error);
    }
  }

  /** The versioned encoding, for storing or sending. It is not Java's serialisation. */
  getEncoded(): Uint8Array {
    const { algorithm, ciphertext, params } = this.#sealed;
    const stored = params && sequence(writeName(params.algorithm), octets(params.encoded));
    return writeEnvelope(TYPE, writeName(algorithm), octets(ciphertext), stored);
  }

  #parameters(cipher: Cipher): ParametersArgument {
    if (!this.#sealed.params) return null;
    const { algorithm, encoded } = this.#sealed.params;
    const provider = preferring(cipher.getProvider(), 'AlgorithmParameters', algorithm);
    const params = AlgorithmParameters.getInstance(algorithm, provider);
    try {
      params.init(encoded);
      return params;
    } catch (error) {
      // As in Java, AES parameters cannot decode the short IV that the key wrap modes report. The cipher checks it.
      if (encoded[0] !== Tag.OCTET_STRING) throw error;
      return new IvParameterSpec(readParameters('stored', encoded).octets());
    }
  }

  #open(cipher: Cipher): unknown {
    const content = cipher.doFinal(this.#sealed.ciphertext);
    try {
      return decodeContent(content);
    } finally {
      content.fill(0);
    }
  }
}
