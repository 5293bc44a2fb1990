// The DER forms of IVs and nonces.

import { InvalidParameterSpecException } from '../../../src/exceptions.js';
import { GCMParameterSpec, IvParameterSpec } from '../../../src/specs/iv.js';
import type { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import type { AlgorithmParametersSpi } from '../../../src/spi/algorithms.js';
import { toHex } from '../../../src/text.js';
import type { Asn1 } from '../asn1-reader.js';
import { integer, octets, sequence } from '../asn1-writer.js';
import { readParameters, requireSpec } from '../parameter-checks.js';
import { listSizes } from './sizes.js';

/** An OCTET STRING that holds an IV of `length` bytes. */
export function readIv(element: Asn1, length: number): Uint8Array {
  const iv = element.octets();
  return iv.length === length ? iv : element.fail(`the IV has ${iv.length} bytes, not ${length}`);
}

/** An IV as an OCTET STRING. `otherLengths` can be held but, as in Java, not decoded: the key wrap modes report them. */
export function ivParameters(name: string, length: number, otherLengths: number[] = []): AlgorithmParametersSpi {
  const ivOf = (spec: AlgorithmParameterSpec): Uint8Array => requireSpec(name, spec, IvParameterSpec).getIV();
  return {
    accept(spec) {
      const given = ivOf(spec).length;
      if (given === length || otherLengths.includes(given)) return spec;
      throw new InvalidParameterSpecException(`${name} needs an IV of ${length} bytes, got ${given}.`);
    },
    decode: (encoded) => new IvParameterSpec(readIv(readParameters(name, encoded), length)),
    encode: (spec) => octets(ivOf(spec)),
    describe: (spec) => `${name} IV: ${toHex(ivOf(spec))}`,
  };
}

const DEFAULT_TAG_LENGTH = 12;

/** RFC 5084 3: a nonce and a tag length. The JDK writes GCM's default length out; Bouncy Castle omits CCM's. */
export function nonceAndTagParameters(name: string, tagLengths: readonly number[]): AlgorithmParametersSpi {
  const checked = (spec: AlgorithmParameterSpec): GCMParameterSpec => requireSpec(name, spec, GCMParameterSpec);
  return {
    accept: checked,
    decode(encoded) {
      const element = readParameters(name, encoded);
      const [nonce, tag] = element.items(1, 2);
      const length = tag?.count() ?? DEFAULT_TAG_LENGTH;
      if (!tagLengths.includes(length)) element.fail(`the tag has ${length} bytes, not ${listSizes(tagLengths)}`);
      return new GCMParameterSpec(8 * length, nonce.octets());
    },
    encode(spec) {
      const length = Math.floor(checked(spec).getTLen() / 8);
      return sequence(
        octets(checked(spec).getIV()),
        (name === 'GCM' || length !== DEFAULT_TAG_LENGTH) && integer(length),
      );
    },
    describe: (spec) => `${name} IV: ${toHex(checked(spec).getIV())}, tag: ${checked(spec).getTLen()} bits`,
  };
}
