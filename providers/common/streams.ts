// Web streams over the engines. Like CompressionStream, each is a readable and writable pair rather than a subclass of
// TransformStream, so importing them needs no such global.
import { type Bytes, toBytes } from '../../src/bytes.js';
import { Cipher } from '../../src/engines/cipher.js';
import { Mac } from '../../src/engines/mac.js';
import { MessageDigest } from '../../src/engines/message-digest.js';
import { Signature } from '../../src/engines/signature.js';
import { typeName } from '../../src/messages.js';

function requireEngine<E>(engine: E, type: { prototype: E }, name: string): E {
  if (Object.prototype.isPrototypeOf.call(type.prototype, engine as object)) return engine;
  throw new TypeError(`Expected a ${name}, got ${typeName(engine)}.`);
}

/** A transform stream of bytes. An engine's exception errors both of its sides. */
abstract class EngineStream {
  /** The output. */
  readonly readable: ReadableStream<Uint8Array>;
  /** The input. */
  readonly writable: WritableStream<Bytes>;

  protected constructor(step: (chunk: Uint8Array) => Uint8Array, finish?: () => Promise<Uint8Array>) {
    const emit = (output: Uint8Array | undefined, controller: TransformStreamDefaultController<Uint8Array>): void => {
      if (output?.length) controller.enqueue(output);
    };
    const { readable, writable } = new TransformStream<Bytes, Uint8Array>({
      transform: (chunk, controller) => emit(step(toBytes(chunk, 'A chunk')), controller),
      flush: async (controller) => emit(await finish?.(), controller),
    });
    this.readable = readable;
    this.writable = writable;
  }
}

function tap(engine: { update(input: Bytes): void }): (chunk: Uint8Array) => Uint8Array {
  return (chunk) => {
    engine.update(chunk);
    return chunk;
  };
}

/**
 * Encrypts or decrypts what passes, with an initialised Cipher, and ends the message when the input closes.
 * Authenticated decryption holds everything back until the tag is checked.
 */
export class CipherStream extends EngineStream {
  constructor(cipher: Cipher) {
    requireEngine(cipher, Cipher, 'Cipher');
    super(
      (chunk) => cipher.update(chunk),
      () => cipher.doFinalAsync(),
    );
  }
}

/** Passes bytes on unchanged and feeds them to a MessageDigest, as DigestInputStream does. Call `digest` afterwards. */
export class DigestStream extends EngineStream {
  constructor(digest: MessageDigest) {
    super(tap(requireEngine(digest, MessageDigest, 'MessageDigest')));
  }
}

/** Passes bytes on unchanged and feeds them to an initialised Mac. Call `doFinal` afterwards. */
export class MacStream extends EngineStream {
  constructor(mac: Mac) {
    super(tap(requireEngine(mac, Mac, 'Mac')));
  }
}

/** Passes bytes on unchanged and feeds them to an initialised Signature. Call `sign` or `verify` afterwards. */
export class SignatureStream extends EngineStream {
  constructor(signature: Signature) {
    super(tap(requireEngine(signature, Signature, 'Signature')));
  }
}
