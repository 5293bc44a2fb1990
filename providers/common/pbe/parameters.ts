// The AlgorithmParameters of the password-based ciphers.

import { InvalidParameterSpecException, IOException, NoSuchAlgorithmException } from '../../../src/exceptions.js';
import { checkLimit } from '../../../src/limits.js';
import { typeName } from '../../../src/messages.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import { PBEParameterSpec } from '../../../src/specs/pbe.js';
import type { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import type { AlgorithmParametersSpi } from '../../../src/spi/algorithms.js';
import type { Asn1 } from '../asn1-reader.js';
import { readParameters } from '../parameter-checks.js';
import { encodePbes2, type Pbes2, type Pbes2Suite, readPbes2 } from './pbes2.js';
import { encodeSaltAndCount, readSaltAndCount } from './scheme.js';

/** Decoded PBES2 parameters. Unlike a plain spec, they know their key derivation and cipher. */
export class Pbes2Spec extends PBEParameterSpec {
  readonly scheme: Pbes2;
  readonly encoded: Uint8Array;

  constructor(scheme: Pbes2, encoded: Uint8Array) {
    super(scheme.kdf.salt, scheme.kdf.iterations, scheme.cipher.params);
    this.scheme = scheme;
    this.encoded = encoded;
  }
}

function accept(spec: AlgorithmParameterSpec): PBEParameterSpec {
  if (spec instanceof PBEParameterSpec) return spec;
  throw new InvalidParameterSpecException(`Password-based parameters need a PBEParameterSpec, got ${typeName(spec)}.`);
}

const parse = (encoded: Uint8Array): Asn1 => readParameters('password-based', encoded.slice());

function checkCount(iterations: number): void {
  checkLimit('iterations', iterations, 'The iteration count', IOException);
  if (iterations >= 2 ** 31) throw new IOException('The iteration count does not fit 32 bits.');
}

/** A salt and a count, for PBES1 and the PKCS#12 schemes. */
export const saltAndCountParameters: AlgorithmParametersSpi = {
  accept,
  decode(encoded) {
    const [salt, iterations] = readSaltAndCount(parse(encoded));
    checkCount(iterations);
    return new PBEParameterSpec(salt, iterations);
  },
  encode: (spec) => encodeSaltAndCount(accept(spec).getSalt(), accept(spec).getIterationCount()),
};

/** PBES2's parameters. As in Java, any suite decodes under any name, and only a named suite encodes a plain spec. */
export function pbes2Parameters(name: string, suite?: Pbes2Suite): AlgorithmParametersSpi {
  return {
    accept,
    decode(encoded) {
      const element = parse(encoded);
      try {
        const scheme = readPbes2(element);
        checkCount(scheme.kdf.iterations);
        return new Pbes2Spec(scheme, element.encoded);
      } catch (error) {
        throw error instanceof NoSuchAlgorithmException ? new IOException(error.message, error) : error;
      }
    },
    encode(spec) {
      if (spec instanceof Pbes2Spec) return spec.encoded.slice();
      if (!suite) throw new IOException('To encode a spec, name the whole scheme, as in PBEWithHmacSHA256AndAES_256.');
      const params = accept(spec);
      const iv = params.getParameterSpec();
      if (!(iv instanceof IvParameterSpec)) throw new IOException(`${name} parameters need an IvParameterSpec.`);
      return encodePbes2(suite, params.getSalt(), params.getIterationCount(), iv.getIV());
    },
    describe: (spec) => (spec instanceof Pbes2Spec ? spec.scheme.name : name),
  };
}
