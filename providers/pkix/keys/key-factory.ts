import { InvalidKeyException, InvalidKeySpecException } from '../../../src/exceptions.js';
import { type Key, PrivateKey, PublicKey } from '../../../src/keys/key.js';
import { typeName } from '../../../src/messages.js';
import { PKCS8EncodedKeySpec, X509EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import { isInstance, type KeySpec } from '../../../src/specs/spec.js';
import type { KeyFactorySpi } from '../../../src/spi/algorithms.js';
import { checkEncodedSize } from '../../common/key-reader.js';
import type { KeyFamily } from './family.js';
import { type KeyInfo, readPrivateKeyInfo, readPublicKeyInfo } from './key-info.js';

function checkMember(info: KeyInfo, members: readonly string[]): KeyInfo {
  if (!members.includes(info.name))
    throw new InvalidKeyException(`The key's algorithm is ${info.name}, not ${members.join(' or ')}.`);
  checkEncodedSize(info.encoded);
  return info;
}

function wrongSpec(family: KeyFamily, half: string, spec: KeySpec): never {
  throw new InvalidKeyException(`${typeName(spec)} does not describe a ${half} key of ${family.name}.`);
}

/** A public key from an encoded or transparent spec. */
export function makePublic(family: KeyFamily, spec: KeySpec, members: readonly string[] = family.members): PublicKey {
  const encoded = spec instanceof X509EncodedKeySpec ? spec.getEncoded() : family.encodePublic?.(spec);
  return family.readPublic(checkMember(readPublicKeyInfo(encoded ?? wrongSpec(family, 'public', spec)), members));
}

/** A private key from an encoded or transparent spec. */
export function makePrivate(family: KeyFamily, spec: KeySpec, members: readonly string[] = family.members): PrivateKey {
  const encoded = spec instanceof PKCS8EncodedKeySpec ? spec.getEncoded() : family.encodePrivate?.(spec);
  return family.readPrivate(checkMember(readPrivateKeyInfo(encoded ?? wrongSpec(family, 'private', spec)), members));
}

function encodedSpecOf(key: Key): KeySpec {
  const encoded = key.getEncoded();
  if (!encoded) throw new InvalidKeyException(`The bytes of this ${key} cannot be read.`);
  if (key instanceof PublicKey) return new X509EncodedKeySpec(encoded);
  if (key instanceof PrivateKey) return new PKCS8EncodedKeySpec(encoded);
  throw new InvalidKeyException(`A KeyFactory takes public and private keys, not this ${key}.`);
}

function asSpecProblem<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InvalidKeyException ? new InvalidKeySpecException(error.message, error) : error;
  }
}

/** The KeyFactory of a family, or of some of its members. */
export function keyFactory(family: KeyFamily, members: readonly string[] = family.members): KeyFactorySpi {
  const translateKey = (key: Key): Key =>
    (key instanceof PublicKey ? makePublic : makePrivate)(family, encodedSpecOf(key), members);
  return {
    generatePublic: (spec) => asSpecProblem(() => makePublic(family, spec, members)),
    generatePrivate: (spec) => asSpecProblem(() => makePrivate(family, spec, members)),
    getKeySpec(key, type) {
      const own = asSpecProblem(() => translateKey(key));
      const spec = [family.specOf?.(own), encodedSpecOf(own)].find((each) => isInstance(each, type));
      if (!spec) throw new InvalidKeySpecException(`This ${key} has no form as ${typeName(type)}.`);
      return spec;
    },
    translateKey,
  };
}
