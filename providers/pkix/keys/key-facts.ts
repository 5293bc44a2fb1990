// These read Java's key interfaces by shape, so they also describe a key on a token.
import type { Key } from '../../../src/keys/key.js';
import { NamedParameterSpec } from '../../../src/specs/named.js';
import { curveOf } from '../../common/ec/curves.js';
import { bitLength } from '../../common/numbers/integers.js';

interface Shape {
  getModulus?(): bigint;
  getParams?(): { getP?(): bigint; getOrder?(): bigint } | null;
}

/** The name of a key's curve or parameter set, such as `secp256r1`, `Ed25519` or `ML-DSA-65`. */
export function curveNameOf(key: Key): string | undefined {
  const params = (key as Shape).getParams?.();
  return params instanceof NamedParameterSpec ? params.getName() : curveOf(params)?.name;
}

/** An asymmetric key's size in bits, as keytool reports it. Undefined for lattice keys and opaque ones. */
export function keySizeOf(key: Key): number | undefined {
  const params = (key as Shape).getParams?.();
  const number = (key as Shape).getModulus?.() ?? params?.getP?.() ?? params?.getOrder?.();
  if (number !== undefined) return bitLength(number);
  const bits = /^(?:Ed|X)(255|448)/.exec(curveNameOf(key) ?? '')?.[1];
  return bits ? Number(bits) : undefined;
}
