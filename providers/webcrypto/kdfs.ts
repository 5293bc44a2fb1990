import { concatBytes, EMPTY } from '../../src/bytes.js';
import type { SecretKey } from '../../src/keys/key.js';
import { ExtractThenExpand } from '../../src/specs/hkdf.js';
import { PBEKeySpec } from '../../src/specs/pbe.js';
import type { SecretKeyFactorySpi } from '../../src/spi/algorithms.js';
import type { KDFSpi } from '../../src/spi/kdf.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { utf8 } from '../../src/text.js';
import { compactName, hmacName } from '../common/hash-names.js';
import { DerivedKey } from '../common/kdf/derived-key.js';
import { service } from '../common/service.js';
import { heldBy } from './held-keys.js';
import { type KeySource, keySource } from './key-import.js';
import { synchronous, webTask } from './stand-in.js';
import { DIGEST_LENGTHS, source } from './subtle.js';

/** Node refuses more. */
const LONGEST_INFO = 1024;

function secretSource(name: string, secret: Uint8Array): KeySource {
  return () =>
    crypto.subtle.importKey('raw', source(secret), name, false, ['deriveBits']).finally(() => secret.fill(0));
}

async function derive(params: Pbkdf2Params | HkdfParams, key: KeySource, length: number): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.deriveBits(params, await key(), 8 * length));
}

function pbkdf2Spi(name: string, hash: string): SecretKeyFactorySpi {
  const algorithm = { name: 'PBKDF2', hash };
  return {
    generateSecret(spec) {
      if (!(spec instanceof PBEKeySpec)) return undefined;
      const [salt, length] = [spec.getSalt(), spec.getKeyLength() >> 3];
      if (!salt || !length) return undefined;
      const [password, iterations] = [spec.getPassword(), spec.getIterationCount()];
      const params = { ...algorithm, salt: source(salt), iterations };
      return webTask<SecretKey>(
        algorithm,
        async () => {
          const bytes = await derive(params, secretSource('PBKDF2', utf8(password)), length);
          return new DerivedKey(name, bytes, { password, salt, iterations });
        },
        // The caller may have cleared its own spec by now.
        () =>
          synchronous('SecretKeyFactory', name, (spi) =>
            spi.generateSecret(new PBEKeySpec(password, salt, iterations, 8 * length)),
          ),
      );
    },
  };
}

function joined(keys: readonly SecretKey[]): Uint8Array | undefined {
  const pieces = keys.map((key) => key.getEncoded());
  return pieces.includes(null) ? undefined : concatBytes(pieces as Uint8Array[]);
}

function keyingMaterial(keys: readonly SecretKey[]): KeySource | undefined {
  if (keys.length === 1 && heldBy(keys[0])) return keySource(keys[0], { name: 'HKDF' }, 'deriveBits');
  const bytes = joined(keys);
  return bytes && secretSource('HKDF', bytes);
}

/** The API has HKDF only as a whole, so it declines either step alone. */
function hkdfSpi(name: string, hash: string, digestLength: number): KDFSpi {
  const algorithm = { name: 'HKDF', hash };
  return {
    derive(spec) {
      if (!(spec instanceof ExtractThenExpand) || spec.length() > 255 * digestLength) return undefined;
      const [salt, info] = [joined(spec.salts()), spec.info() ?? EMPTY];
      const key = salt && info.length <= LONGEST_INFO && keyingMaterial(spec.ikms());
      if (!key) return undefined;
      return webTask(
        algorithm,
        () => derive({ ...algorithm, salt: source(salt), info: source(info) }, key, spec.length()),
        () => synchronous('KDF', name, (spi) => spi.derive(spec)),
      );
    },
  };
}

/** PBKDF2 and HKDF over each digest. */
export function derivationServices(): ServiceDefinition[] {
  return [...DIGEST_LENGTHS].flatMap(([hash, length]) => {
    const [pbkdf2, hkdf] = [`PBKDF2With${hmacName(hash)}`, `HKDF-${compactName(hash)}`];
    return [
      service('SecretKeyFactory', pbkdf2, () => pbkdf2Spi(pbkdf2, hash)),
      service('KDF', hkdf, () => hkdfSpi(hkdf, hash, length)),
    ];
  });
}
