import { EC } from './ec.js';
import type { KeyFamily } from './family.js';
import { RSA, RSASSA_PSS } from './rsa.js';

/** Every kind of key that we can read. */
export const FAMILIES: readonly KeyFamily[] = [RSA, RSASSA_PSS, EC];

/** The family that reads the OID of this standard name. */
export function familyOf(name: string): KeyFamily | undefined {
  return FAMILIES.find((family) => family.members.includes(name));
}
