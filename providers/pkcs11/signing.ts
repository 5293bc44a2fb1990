// The host hashes, and the token signs the digest. So a message of any length costs the token one call.
import {
  InvalidKeyException,
  type MessageDigestSpi,
  type MessageStream,
  NoSuchAlgorithmException,
  type Operation,
  type PrivateKey,
  Security,
} from '../../src/index.js';
import { type Mechanism, toBuffer } from './binding.js';
import { objectOf, requireUse } from './keys.js';
import type { TokenObject } from './objects.js';

/** An installed digest, with its standard name and its OID. */
export interface Digest {
  readonly name: string;
  readonly oid: string | undefined;
  readonly spi: MessageDigestSpi;
}

/** One way to sign a digest. */
export interface Scheme {
  readonly mechanism: Mechanism;
  /** The length of the token's result, in bytes. */
  readonly length: number;
  /** Makes the token's input from the digest. */
  prepare?(digest: Uint8Array): Uint8Array;
  /** Makes the signature from the token's result. */
  encode?(raw: Uint8Array): Uint8Array;
}

/** The best installed digest. It is taken from its service, since the policy has already judged the signature. */
export function findDigest(name: string): Digest {
  for (const provider of Security.getProviders()) {
    const found = provider.getService('MessageDigest', name);
    const spi = found?.newInstance();
    if (found && spi?.begin) {
      return { name: found.getAlgorithm(), oid: found.getAliases().find((alias) => /^[\d.]+$/.test(alias)), spi };
    }
  }
  throw new NoSuchAlgorithmException(`The token signs a digest, but no installed provider offers ${name}.`);
}

/** Refuses a key that the token would not sign with. */
export function checkSigningKey(object: TokenObject): void {
  requireUse(object, 'CKA_SIGN');
  if (object.number('CKA_ALWAYS_AUTHENTICATE')) {
    throw new InvalidKeyException(
      'This key wants a PIN at each use (CKA_ALWAYS_AUTHENTICATE), which is not supported.',
    );
  }
}

/** Signs with a token's key. Without a digest, the message is one. */
export function signing(key: PrivateKey, digest: Digest | undefined, scheme: Scheme): Operation<Uint8Array> {
  const { mechanism, length, prepare = (input) => input, encode = (raw) => raw } = scheme;
  // Reading the object from the key at each use keeps a key that is in no keystore from being collected.
  const object = (): TokenObject => objectOf(key) as TokenObject;

  const signRaw = (input: Buffer): Buffer =>
    object().token.call('sign', (api, session) => {
      api.C_SignInit(session, mechanism, object().handle);
      return api.C_Sign(session, input, Buffer.alloc(length));
    });

  const sign = (hash: Uint8Array): Uint8Array => encode(new Uint8Array(signRaw(toBuffer(prepare(hash)))));

  async function signAsync(hash: Uint8Array): Promise<Uint8Array> {
    const input = toBuffer(new Uint8Array(prepare(hash)));
    const raw = await object().token.callAsync(
      'sign',
      (api, session) => {
        api.C_SignInit(session, mechanism, object().handle);
        // pkcs11js's worker does not hold on to its input, so this closure must, until the work is done.
        return api.C_SignAsync(session, input, Buffer.alloc(length)).finally(() => input.fill(0));
      },
      () => signRaw(input),
    );
    return encode(new Uint8Array(raw));
  }

  if (!digest) return { run: sign, runAsync: signAsync };
  const begin = (): MessageStream<Uint8Array> => (digest.spi as Required<MessageDigestSpi>).begin();
  return {
    runAsync(message) {
      const stream = begin();
      stream.update(message);
      return signAsync(stream.finish());
    },
    begin() {
      const stream = begin();
      return {
        update: (data) => stream.update(data),
        finish: () => sign(stream.finish()),
        finishAsync: () => signAsync(stream.finish()),
      };
    },
  };
}
