import { InvalidParameterSpecException, IOException } from '../../../src/exceptions.js';
import { typeName } from '../../../src/messages.js';
import { DHParameterSpec } from '../../../src/specs/dh.js';
import type { AlgorithmParametersSpi } from '../../../src/spi/algorithms.js';
import type { Asn1 } from '../asn1-reader.js';
import { integer, sequence } from '../asn1-writer.js';
import { checkEncodedSize, checkSizes } from '../key-reader.js';
import { bitLength } from '../numbers/integers.js';
import { readParameters } from '../parameter-checks.js';

/** Reads PKCS#3's DHParameter. */
export function decodeDhGroup(params: Asn1): DHParameterSpec {
  const [p, g, length] = params.items(2, 3);
  return new DHParameterSpec(p.bigint(), g.bigint(), length?.count());
}

/** Writes PKCS#3's DHParameter. */
export function encodeDhGroup(group: DHParameterSpec): Uint8Array {
  return sequence(integer(group.getP()), integer(group.getG()), group.getL() > 0 && integer(group.getL()));
}

/** The AlgorithmParameters `DiffieHellman`. */
export const dhParameters: AlgorithmParametersSpi = {
  accept(spec) {
    if (spec instanceof DHParameterSpec) return spec;
    throw new InvalidParameterSpecException(`Diffie-Hellman takes a DHParameterSpec, got ${typeName(spec)}.`);
  },
  decode(encoded) {
    const spec = decodeDhGroup(readParameters('Diffie-Hellman', checkEncodedSize(encoded, IOException)));
    checkSizes([spec.getP(), spec.getG()], IOException);
    return spec;
  },
  encode: (spec) => encodeDhGroup(spec as DHParameterSpec),
  describe: (spec) => `A ${bitLength((spec as DHParameterSpec).getP())}-bit Diffie-Hellman group`,
};
