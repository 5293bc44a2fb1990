import { DH } from './dh.js';
import { DSA } from './dsa.js';
import { EC } from './ec.js';
import { EDDSA, XDH } from './edwards.js';
import type { KeyFamily } from './family.js';
import { ML_DSA, ML_KEM } from './lattice.js';
import { RSA, RSASSA_PSS } from './rsa.js';

/** Every kind of key that we can read. */
export const FAMILIES: readonly KeyFamily[] = [RSA, RSASSA_PSS, EC, DSA, DH, EDDSA, XDH, ML_KEM, ML_DSA];

/** The family that reads the OID of this standard name. */
export function familyOf(name: string): KeyFamily | undefined {
  return FAMILIES.find((family) => family.members.includes(name));
}
