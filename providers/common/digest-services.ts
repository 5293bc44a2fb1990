import type { ServiceDefinition } from '../../src/spi/services.js';
import { utf8 } from '../../src/text.js';
import { hmacServices } from './hmac-services.js';
import { hmacName } from './kdf/hmac.js';
import { passwordFactory } from './kdf/password-factory.js';
import { pbkdf2 } from './kdf/pbkdf2.js';
import type { Hash } from './primitives.js';
import { service } from './service.js';

function pbkdf2Service(hash: Hash): ServiceDefinition {
  const name = `PBKDF2With${hmacName(hash.name)}`;
  return service('SecretKeyFactory', name, () =>
    passwordFactory(
      name,
      ({ password, salt, iterations }, length) => pbkdf2(hash, utf8(password), salt, iterations, length),
      hash.threaded,
    ),
  );
}

/** Every row that a hash gives: its MessageDigest, HMAC with its KeyGenerator, and the key derivations over it. */
export function digestServices(hash: Hash): ServiceDefinition[] {
  return [
    service('MessageDigest', hash.name, () => hash, { oids: [hash.oids?.digest ?? []].flat() }),
    ...hmacServices(hash),
    pbkdf2Service(hash),
  ];
}
