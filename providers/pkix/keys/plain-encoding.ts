import { DHPublicKey, DSAKey, ECKey, EdECKey, XECKey } from '../../../src/keys/asymmetric.js';
import { type Key, PublicKey } from '../../../src/keys/key.js';
import { DH } from './dh.js';
import { DSA } from './dsa.js';
import { EC } from './ec.js';
import { EDDSA, XDH } from './edwards.js';
import type { KeyFamily } from './family.js';

function familyFor(key: Key): KeyFamily | undefined {
  if (key instanceof ECKey) return EC;
  if (key instanceof EdECKey) return EDDSA;
  if (key instanceof XECKey) return XDH;
  if (key instanceof DSAKey) return DSA;
  // A private Diffie-Hellman key keeps its own encoding, for the length `l` that its public half must carry.
  return key instanceof DHPublicKey ? DH : undefined;
}

/**
 * A validated key written afresh from its numbers, for another library to import. The encoding that it was read from
 * may hold what we pass over and they refuse or obey: BER, NULL parameters, a spelled-out curve's cofactor.
 */
export function plainEncodingOf(key: Key): Uint8Array | null {
  const family = familyFor(key);
  const spec = family?.specOf?.(key);
  const encode = key instanceof PublicKey ? family?.encodePublic : family?.encodePrivate;
  return (spec && encode?.(spec)) ?? key.getEncoded();
}
