// The parts of a scheme, found among the installed providers by OID, so that a plugin can add any of them.

import { NoSuchAlgorithmException } from '../../../src/exceptions.js';
import { installedHashes } from '../find-hash.js';
import { installedService } from '../find-service.js';
import { hashOfHmac } from '../hash-names.js';
import { pbkdf2, pbkdf2Over } from '../kdf/pbkdf2.js';
import { hmac, type KeyedHmac } from '../macs/hmac.js';
import { nameOfOid } from '../oids.js';
import type { Hash } from '../primitives.js';
import { platformRandom } from '../random/platform.js';
import { RawKey } from '../raw-key.js';
import type { Steps } from '../steps.js';

/** The error for a part that no provider offers. `role` is as in "cipher". */
export function unsupported(role: string, oid: string): NoSuchAlgorithmException {
  const name = nameOfOid(oid);
  return new NoSuchAlgorithmException(`No provider offers the ${role} ${name ? `${name} (${oid})` : oid}.`);
}

/** The hash behind a digest's OID. */
export function hashOfOid(oid: string): Hash {
  const [hash] = installedHashes(nameOfOid(oid) ?? oid);
  if (!hash) throw unsupported('digest', oid);
  return hash;
}

/** A MAC that can serve PBKDF2 and PBMAC1. */
export interface Prf {
  readonly name: string;
  /** Of its result, in bytes. */
  readonly length: number;
  keyed(key: Uint8Array): Pick<KeyedHmac, 'run'>;
  pbkdf2(password: Uint8Array, salt: Uint8Array, iterations: number, length: number): Steps<Uint8Array>;
}

/** The MAC behind an OID: HMAC over an installed hash, or else a provider's own Mac. */
export function prfOfOid(oid: string): Prf {
  const service = installedService('Mac', oid);
  const name = nameOfOid(oid) ?? service?.getAlgorithm() ?? oid;
  const [hash] = /^Hmac/i.test(name) ? installedHashes(hashOfHmac(name)) : [];
  if (hash) {
    return {
      name,
      length: hash.digestLength,
      keyed: (key) => hmac(hash, key),
      pbkdf2: (...args) => pbkdf2(hash, ...args),
    };
  }
  if (!service) throw unsupported('MAC', oid);
  const spi = service.newInstance();
  const keyed = (key: Uint8Array): Pick<KeyedHmac, 'run'> => {
    const session = spi.init({ key: new RawKey(name, key.slice()), params: null, random: platformRandom });
    return {
      run(message) {
        if (session?.run) return session.run(message);
        const stream = session?.begin?.();
        if (!stream) throw unsupported('MAC', oid);
        stream.update(message);
        return stream.finish();
      },
    };
  };
  return {
    name,
    length: spi.macLength,
    keyed,
    pbkdf2: (password, ...rest) => pbkdf2Over(keyed(password), spi.macLength, ...rest),
  };
}
