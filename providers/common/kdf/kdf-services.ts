// The rows of the KDF engine.
import { concatBytes, EMPTY } from '../../../src/bytes.js';
import { InvalidAlgorithmParameterException } from '../../../src/exceptions.js';
import type { SecretKey } from '../../../src/keys/key.js';
import { Expand, Expansion, type Extract, type ExtractThenExpand, HKDFParameterSpec } from '../../../src/specs/hkdf.js';
import { PKCS12KDFParameterSpec, X963KDFParameterSpec, XOFParameterSpec } from '../../../src/specs/kdf.js';
import { type AlgorithmParameterSpec, type ClassOf, isInstance } from '../../../src/specs/spec.js';
import type { MessageStream, Task } from '../../../src/spi/operation.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { compactName } from '../hash-names.js';
import { finishWith } from '../macs/hmac.js';
import { wrongParams } from '../parameter-checks.js';
import type { Hash } from '../primitives.js';
import { service } from '../service.js';
import { stepsTask } from '../steps.js';
import { hkdfExpand, hkdfExtract } from './hkdf.js';
import { pkcs12Kdf } from './pkcs12.js';
import { x963Kdf } from './x963.js';

const MOST_HKDF_BLOCKS = 255;

/** `wanted` names the class, whose own name may not survive a minifier. */
function kdfService<Spec extends AlgorithmParameterSpec>(
  name: string,
  type: ClassOf<Spec>,
  wanted: string,
  derive: (spec: Spec) => Task<Uint8Array> | undefined,
): ServiceDefinition {
  return service('KDF', name, () => ({
    derive(spec) {
      if (!isInstance(spec, type)) throw wrongParams(name, wanted, spec);
      return derive(spec);
    },
  }));
}

/** The keys' bytes, joined, or undefined if one cannot be read. */
function joinKeys(keys: readonly SecretKey[]): Uint8Array | undefined {
  const pieces = keys.map((key) => key.getEncoded());
  return pieces.every((piece) => piece !== null) ? concatBytes(pieces) : undefined;
}

function pseudorandomKey(hash: Hash, spec: HKDFParameterSpec): Uint8Array | undefined {
  if (spec instanceof Expand) return joinKeys([spec.prk()]);
  const extract = spec as Extract | ExtractThenExpand;
  const [salt, ikm] = [joinKeys(extract.salts()), joinKeys(extract.ikms())];
  const prk = salt && ikm && hkdfExtract(hash, salt, ikm);
  ikm?.fill(0);
  return prk;
}

/** HKDF over a hash, named as in `HKDF-SHA256`. */
export function hkdfService(hash: Hash): ServiceDefinition {
  const name = `HKDF-${compactName(hash.name)}`;
  const { digestLength } = hash;
  return kdfService(name, HKDFParameterSpec, 'an HKDFParameterSpec', (spec) => {
    const prk = pseudorandomKey(hash, spec);
    if (!prk) return undefined;
    if (!(spec instanceof Expansion)) return { run: () => prk };
    if (spec.length() > MOST_HKDF_BLOCKS * digestLength) {
      throw new InvalidAlgorithmParameterException(
        `${name} gives at most ${MOST_HKDF_BLOCKS * digestLength} bytes, not ${spec.length()}.`,
      );
    }
    if (prk.length < digestLength) {
      throw new InvalidAlgorithmParameterException(
        `${name} expands a key of at least ${digestLength} bytes, got ${prk.length}. Use ofExtract() for a shorter secret.`,
      );
    }
    return {
      run() {
        const output = hkdfExpand(hash, prk, spec.info() ?? EMPTY, spec.length());
        prk.fill(0);
        return output;
      },
    };
  });
}

/** ANSI X9.63's derivation over a hash. */
export function x963Service(hash: Hash): ServiceDefinition {
  return kdfService(`X963KDF-${compactName(hash.name)}`, X963KDFParameterSpec, 'an X963KDFParameterSpec', (spec) =>
    stepsTask(() => x963Kdf(hash, spec.getSecret(), spec.getSharedInfo(), spec.getLength())),
  );
}

/** RFC 7292's derivation over a hash. */
export function pkcs12KdfService(hash: Hash): ServiceDefinition {
  return kdfService(`PKCS12KDF-${compactName(hash.name)}`, PKCS12KDFParameterSpec, 'a PKCS12KDFParameterSpec', (spec) =>
    stepsTask(() =>
      pkcs12Kdf(hash, spec.getId(), spec.getPassword(), spec.getSalt(), spec.getIterationCount(), spec.getLength()),
    ),
  );
}

/**
 * SHAKE128 or SHAKE256: a digest of twice the strength, as in newer JDKs and Bouncy Castle, and a KDF
 * of any length. `begin` starts a message for an output of `length` bytes.
 */
export function shakeServices(
  strength: number,
  begin: (length: number) => MessageStream<Uint8Array>,
): ServiceDefinition[] {
  const name = `SHAKE${strength}`;
  const digestLength = strength / 4;
  return [
    service('MessageDigest', name, () => ({ digestLength, begin: () => begin(digestLength) })),
    kdfService(name, XOFParameterSpec, 'an XOFParameterSpec', (spec) => ({
      run: () => finishWith(begin(spec.getLength()), spec.getInput()),
    })),
  ];
}
