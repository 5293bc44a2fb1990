import type { Bytes } from '../../../src/bytes.js';
import { Signature } from '../../../src/engines/signature.js';
import { IllegalArgumentException } from '../../../src/exceptions.js';
import type { Key } from '../../../src/keys/key.js';
import { typeName } from '../../../src/messages.js';
import { octets } from '../asn1-writer.js';
import { decodeContent, encodeContent, Restored, readEnvelope, readName, writeEnvelope, writeName } from './content.js';

const TYPE = 'SignedObject';

interface Signed {
  readonly algorithm: string;
  readonly content: Uint8Array;
  readonly signature: Uint8Array;
}

function requireEngine(engine: Signature): Signature {
  if (engine instanceof Signature) return engine;
  throw new IllegalArgumentException(`A SignedObject needs a Signature engine, got ${typeName(engine)}.`);
}

function sign(object: unknown, key: Key | null, engine: Signature): Signed {
  const content = encodeContent(object);
  requireEngine(engine).initSign(key);
  engine.update(content);
  return { algorithm: engine.getAlgorithm(), content, signature: engine.sign() };
}

/** Bytes, text or a JSON value, together with a signature over them. */
export class SignedObject {
  readonly #signed: Signed;

  /** Signs a copy of `object`. Any other kind of object is an IOException. */
  constructor(object: unknown, signingKey: Key | null, signingEngine: Signature) {
    this.#signed = object instanceof Restored ? object.fields : sign(object, signingKey, signingEngine);
  }

  /** Reads what `getEncoded` wrote, without verifying it. Throws IOException. */
  static fromEncoded(encoded: Bytes): SignedObject {
    const [algorithm, content, signature] = readEnvelope(TYPE, encoded, 3, 3);
    const fields: Signed = { algorithm: readName(algorithm), content: content.octets(), signature: signature.octets() };
    return new SignedObject(new Restored(fields), null, undefined as never);
  }

  /** The name of the signature algorithm. The signature does not cover it. */
  getAlgorithm(): string {
    return this.#signed.algorithm;
  }

  /** A new copy of the object, whether or not the signature holds: call `verify` first. */
  getObject(): unknown {
    return decodeContent(this.#signed.content);
  }

  /** A new copy of the signature. */
  getSignature(): Uint8Array {
    return this.#signed.signature.slice();
  }

  /** True if the signature holds under this key, by the engine's algorithm and parameters. */
  verify(verificationKey: Key | null, verificationEngine: Signature): boolean {
    requireEngine(verificationEngine).initVerify(verificationKey);
    verificationEngine.update(this.#signed.content);
    return verificationEngine.verify(this.#signed.signature);
  }

  /** The versioned encoding, for storing or sending. It is not Java's serialisation. */
  getEncoded(): Uint8Array {
    const { algorithm, content, signature } = this.#signed;
    return writeEnvelope(TYPE, writeName(algorithm), octets(content), octets(signature));
  }
}
