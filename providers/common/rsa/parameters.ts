// RSASSA-PSS-params and RSAES-OAEP-params (RFC 8017, A.2).

import { type ExceptionClass, InvalidParameterSpecException, IOException } from '../../../src/exceptions.js';
import { typeName } from '../../../src/messages.js';
import { MGF1ParameterSpec, OAEPParameterSpec, PSpecified, PSSParameterSpec } from '../../../src/specs/rsa-padding.js';
import type { AlgorithmParametersSpi } from '../../../src/spi/algorithms.js';
import { toHex } from '../../../src/text.js';
import { type Asn1, Tag } from '../asn1-reader.js';
import { algorithm, explicit, integer, nothing, octets, sequence } from '../asn1-writer.js';
import { oidsOf } from '../oids.js';
import { readParameters } from '../parameter-checks.js';
import { digestName, digestsOf, labelOf } from './spec-parts.js';

const P_SPECIFIED = '1.2.840.113549.1.1.9';

function encodeDigests(spec: PSSParameterSpec | OAEPParameterSpec, Exception: ExceptionClass): Uint8Array[] {
  const [digest, mask] = digestsOf(spec, Exception).map((name) => {
    const [identifier] = oidsOf(name);
    if (!identifier) throw new Exception(`The digest ${name} has no known OID.`);
    return algorithm(identifier, nothing());
  });
  return [explicit(0, digest), explicit(1, algorithm(oidsOf('MGF1')[0], mask))];
}

/** The explicitly tagged fields, by number. */
function fieldsOf(params: Asn1, count: number): (Asn1 | undefined)[] {
  const fields: Asn1[] = [];
  for (const item of params.items(0, count)) {
    const number = item.tag - Tag.CONTEXT;
    if (number < fields.length || number >= count) item.fail('a field is unknown or out of order');
    fields[number] = item.explicit(number);
  }
  return fields;
}

/** The parameters of an AlgorithmIdentifier that must have this OID. */
function argumentOf(field: Asn1, identifier: string, name: string): Asn1 {
  const { oid, params } = field.algorithm();
  return oid === identifier && params ? params : field.fail(`it has ${oid} where ${name} belongs`);
}

function decodeDigests([digest, mask]: (Asn1 | undefined)[]): [string, 'MGF1', MGF1ParameterSpec] {
  const nameOf = (field?: Asn1): string => {
    if (!field) return 'SHA-1';
    const { oid } = field.algorithm();
    return digestName(oid) ?? field.fail(`the digest ${oid} is not supported`);
  };
  return [nameOf(digest), 'MGF1', new MGF1ParameterSpec(nameOf(mask && argumentOf(mask, oidsOf('MGF1')[0], 'MGF1')))];
}

/** DER, so without the fields that have their default. */
export function encodePss(spec: PSSParameterSpec, Exception: ExceptionClass = IOException): Uint8Array {
  const names = digestsOf(spec, Exception);
  const [salt, trailer] = [spec.getSaltLength(), spec.getTrailerField()];
  return sequence(
    ...encodeDigests(spec, Exception).filter((_, i) => names[i] !== 'SHA-1'),
    salt !== 20 && explicit(2, integer(salt)),
    trailer !== 1 && explicit(3, integer(trailer)),
  );
}

/** Reads RSASSA-PSS-params. */
export function decodePss(params: Asn1): PSSParameterSpec {
  const fields = fieldsOf(params, 4);
  if (fields[3] && fields[3].count() !== 1) params.fail('the trailer field is not 1');
  return new PSSParameterSpec(...decodeDigests(fields), fields[2]?.count() ?? 20, 1);
}

/** The AlgorithmParameters `RSASSA-PSS`. */
export const pssParameters: AlgorithmParametersSpi = {
  accept(spec) {
    if (!(spec instanceof PSSParameterSpec)) {
      throw new InvalidParameterSpecException(`RSASSA-PSS takes a PSSParameterSpec, got ${typeName(spec)}.`);
    }
    digestsOf(spec, InvalidParameterSpecException);
    return spec;
  },
  decode: (encoded) => decodePss(readParameters('PSS', encoded)),
  encode: (spec) => encodePss(spec as PSSParameterSpec),
  describe(spec) {
    const [digest, mask] = digestsOf(spec as PSSParameterSpec, IOException);
    return `PSS with ${digest}, MGF1 with ${mask}, and a ${(spec as PSSParameterSpec).getSaltLength()}-byte salt`;
  },
};

/** The AlgorithmParameters `OAEP`. */
export const oaepParameters: AlgorithmParametersSpi = {
  accept(spec) {
    if (!(spec instanceof OAEPParameterSpec)) {
      throw new InvalidParameterSpecException(`OAEP takes an OAEPParameterSpec, got ${typeName(spec)}.`);
    }
    digestsOf(spec, InvalidParameterSpecException);
    labelOf(spec, InvalidParameterSpecException);
    return spec;
  },
  decode(encoded) {
    const fields = fieldsOf(readParameters('OAEP', encoded), 3);
    const label = fields[2] && new PSpecified(argumentOf(fields[2], P_SPECIFIED, 'pSpecified').octets());
    return new OAEPParameterSpec(...decodeDigests(fields), label ?? PSpecified.DEFAULT);
  },
  // Java writes every field, defaults included.
  encode(spec) {
    const label = octets(labelOf(spec as OAEPParameterSpec, IOException));
    return sequence(
      ...encodeDigests(spec as OAEPParameterSpec, IOException),
      explicit(2, algorithm(P_SPECIFIED, label)),
    );
  },
  describe(spec) {
    const [digest, mask] = digestsOf(spec as OAEPParameterSpec, IOException);
    return `OAEP with ${digest}, MGF1 with ${mask}, and the label "${toHex(labelOf(spec as OAEPParameterSpec, IOException))}"`;
  },
};
