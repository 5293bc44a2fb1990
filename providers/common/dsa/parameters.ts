import { InvalidParameterSpecException, IOException } from '../../../src/exceptions.js';
import { typeName } from '../../../src/messages.js';
import { DSAParameterSpec } from '../../../src/specs/dsa.js';
import type { AlgorithmParametersSpi } from '../../../src/spi/algorithms.js';
import type { Asn1 } from '../asn1-reader.js';
import { integer, sequence } from '../asn1-writer.js';
import { checkEncodedSize, checkSizes } from '../key-reader.js';
import { bitLength } from '../numbers/integers.js';
import { readParameters } from '../parameter-checks.js';

/** Reads Dss-Parms (RFC 3279, 2.3.2). */
export function decodeDsaGroup(params: Asn1): DSAParameterSpec {
  const [p, q, g] = params.items(3, 3).map((field) => field.bigint());
  return new DSAParameterSpec(p, q, g);
}

/** Writes Dss-Parms. */
export function encodeDsaGroup(group: Pick<DSAParameterSpec, 'getP' | 'getQ' | 'getG'>): Uint8Array {
  return sequence(integer(group.getP()), integer(group.getQ()), integer(group.getG()));
}

/** The AlgorithmParameters `DSA`. */
export const dsaParameters: AlgorithmParametersSpi = {
  accept(spec) {
    if (spec instanceof DSAParameterSpec) return spec;
    throw new InvalidParameterSpecException(`DSA takes a DSAParameterSpec, got ${typeName(spec)}.`);
  },
  decode(encoded) {
    const spec = decodeDsaGroup(readParameters('DSA', checkEncodedSize(encoded, IOException)));
    checkSizes([spec.getP(), spec.getQ(), spec.getG()], IOException);
    return spec;
  },
  encode: (spec) => encodeDsaGroup(spec as DSAParameterSpec),
  describe: (spec) => `A ${bitLength((spec as DSAParameterSpec).getP())}-bit DSA group`,
};
