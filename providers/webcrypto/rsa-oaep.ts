import {
  BadPaddingException,
  IllegalBlockSizeException,
  InvalidAlgorithmParameterException,
} from '../../src/exceptions.js';
import { PrivateKey } from '../../src/keys/key.js';
import { MGF1ParameterSpec, OAEPParameterSpec, PSpecified } from '../../src/specs/rsa-padding.js';
import type { CipherSpi } from '../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { compactName } from '../common/hash-names.js';
import { digestsOf, labelOf } from '../common/rsa/spec-parts.js';
import { service } from '../common/service.js';
import { heldBy } from './held-keys.js';
import { rsaKeyOf, type WebRsaKey } from './rsa-keys.js';
import { synchronousCipher } from './stand-in.js';
import { DIGEST_LENGTHS, decrypted, source, withStandIn } from './subtle.js';

async function seal(key: WebRsaKey, params: RsaOaepParams, input: Uint8Array, overhead: number): Promise<Uint8Array> {
  const most = key.length - overhead;
  if (input.length <= most) return new Uint8Array(await crypto.subtle.encrypt(params, await key.get(), source(input)));
  throw new IllegalBlockSizeException(`This RSA key encrypts at most ${most} bytes with OAEP, got ${input.length}.`);
}

async function open(key: WebRsaKey, params: RsaOaepParams, input: Uint8Array): Promise<Uint8Array> {
  if (input.length > key.length) {
    throw new IllegalBlockSizeException(`This key's ciphertexts have ${key.length} bytes, got ${input.length}.`);
  }
  // As in Java, a ciphertext may lack its leading zeros.
  const block = new Uint8Array(key.length);
  block.set(input, key.length - input.length);
  return decrypted(
    crypto.subtle.decrypt(params, await key.get(), block),
    () => new BadPaddingException('RSA decryption failed: the key, digest or label is wrong, or the data is damaged.'),
  );
}

function oaepSpi(transformation: string, defaults: OAEPParameterSpec): CipherSpi {
  return {
    blockSize: 0,
    init(request) {
      const { encrypt, wrap, random } = request;
      const spec = request.params ?? defaults;
      if (!(spec instanceof OAEPParameterSpec) || wrap || encrypt === request.key instanceof PrivateKey)
        return undefined;
      const [hash, mask] = digestsOf(spec, InvalidAlgorithmParameterException);
      if (hash !== mask && heldBy(request.key)) {
        throw new InvalidAlgorithmParameterException(
          `WebCrypto cannot mask with ${mask} under ${hash}. Pass an OAEPParameterSpec that names one digest for both.`,
        );
      }
      const digestLength = DIGEST_LENGTHS.get(hash);
      if (!digestLength || hash !== mask || (encrypt && !random.isPlatform())) return undefined;
      const [algorithm, overhead] = [{ name: 'RSA-OAEP', hash }, 2 * digestLength + 2];
      const params = { ...algorithm, label: source(labelOf(spec, InvalidAlgorithmParameterException)) };
      const key = rsaKeyOf(request.key, algorithm, encrypt ? 'encrypt' : 'decrypt', overhead);
      if (!key) return undefined;
      const finalAsync = (aad: Uint8Array, input: Uint8Array): Promise<Uint8Array> =>
        withStandIn(
          algorithm,
          () => (encrypt ? seal(key, params, input, overhead) : open(key, params, input)),
          () => synchronousCipher(transformation, request, aad, input),
        );
      return {
        params: spec,
        paramsAlgorithm: 'OAEP',
        weakness: key.weakness,
        outputSize: () => key.length,
        begin: (aad) => ({ finalAsync: (input) => finalAsync(aad, input) }),
      };
    },
  };
}

/** RSA-OAEP. The API masks with the label's digest, which the JDK's names do only for SHA-1. */
export function oaepServices(): ServiceDefinition[] {
  const row = ([name, ...aliases]: string[], hash: string, mask: string): ServiceDefinition => {
    const defaults = new OAEPParameterSpec(hash, 'MGF1', new MGF1ParameterSpec(mask), PSpecified.DEFAULT);
    return service('Cipher', name, () => oaepSpi(name, defaults), { aliases });
  };
  const named = (mode: string, digest: string): string => `RSA/${mode}/OAEPWith${digest}AndMGF1Padding`;
  return [
    row(['RSA/ECB/OAEPPadding', 'RSA/NONE/OAEPPadding'], 'SHA-1', 'SHA-1'),
    ...[...DIGEST_LENGTHS.keys()].flatMap((hash) => [
      row([named('ECB', hash)], hash, 'SHA-1'),
      row([named('NONE', hash), named('NONE', compactName(hash)), named('ECB', compactName(hash))], hash, hash),
    ]),
  ];
}
