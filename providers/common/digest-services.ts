import type { ServiceDefinition } from '../../src/spi/services.js';
import { utf8 } from '../../src/text.js';
import { hmacName } from './hash-names.js';
import { hkdfService, pkcs12KdfService, x963Service } from './kdf/kdf-services.js';
import { passwordFactory } from './kdf/password-factory.js';
import { pbkdf2 } from './kdf/pbkdf2.js';
import { hmacServices } from './macs/hmac-services.js';
import { passwordMacServices } from './pbe/mac-services.js';
import { lowBytes } from './pbe/password-keys.js';
import type { Hash } from './primitives.js';
import { service } from './service.js';

function pbkdf2Service(hash: Hash, suffix: string, encode: (password: string) => Uint8Array): ServiceDefinition {
  const name = `PBKDF2With${hmacName(hash.name)}${suffix}`;
  return service('SecretKeyFactory', name, () =>
    passwordFactory(
      name,
      ({ password, salt, iterations, length }) => pbkdf2(hash, encode(password), salt, iterations, length),
      hash.threaded,
    ),
  );
}

/** A hash's MessageDigest row alone. */
export function messageDigestService(hash: Hash): ServiceDefinition {
  return service('MessageDigest', hash.name, () => hash, { oids: [hash.oids?.digest ?? []].flat() });
}

/** Every row that a hash gives: its MessageDigest, HMAC with its KeyGenerator, and the key derivations over it. */
export function digestServices(hash: Hash): ServiceDefinition[] {
  // No protocol runs HMAC over SHAKE or a shortened BLAKE2.
  if (/^(SHAKE|BLAKE2(?!B-512|S-256))/.test(hash.name)) return [messageDigestService(hash)];
  const rows = [messageDigestService(hash), ...hmacServices(hash), pbkdf2Service(hash, '', utf8), hkdfService(hash)];
  // The older standards are used with SHA-1 and SHA-2 alone.
  if (hash.name.startsWith('SHA-')) rows.push(...passwordMacServices(hash), pkcs12KdfService(hash), x963Service(hash));
  // Android's name for what PBKDF2WithHmacSHA1 did there before version 4.4.
  if (hash.name === 'SHA-1') rows.push(pbkdf2Service(hash, 'And8BIT', lowBytes));
  return rows;
}
