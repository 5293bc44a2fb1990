// The digests and the label of a PSS or OAEP spec, checked.

import type { ExceptionClass } from '../../../src/exceptions.js';
import { quote, typeName } from '../../../src/messages.js';
import {
  MGF1ParameterSpec,
  type OAEPParameterSpec,
  PSpecified,
  type PSSParameterSpec,
} from '../../../src/specs/rsa-padding.js';
import { installedServices } from '../find-service.js';
import { nameOfOid } from '../oids.js';

const BUILT_IN = /^(MD[25]|RIPEMD160|SHA-(1|224|256|384|512(\/224|\/256)?)|SHA3-(224|256|384|512))$/;

/** The standard name of a digest given by name, alias or OID: one of ours, or an installed plugin's. */
export function digestName(given: string): string | undefined {
  const name =
    nameOfOid(given) ??
    String(given)
      .toUpperCase()
      .replace(/^SHA$/, 'SHA1')
      .replace(/^SHA(?=1|2|38|5)/, 'SHA-');
  if (BUILT_IN.test(name)) return name;
  return installedServices('MessageDigest', given)[0]?.getAlgorithm();
}

/** The standard names of a spec's digest and of its mask function's. */
export function digestsOf(spec: PSSParameterSpec | OAEPParameterSpec, Exception: ExceptionClass): [string, string] {
  const mask = spec.getMGFParameters() ?? new MGF1ParameterSpec(spec.getDigestAlgorithm());
  if (!/^MGF1$/i.test(spec.getMGFAlgorithm()) || !(mask instanceof MGF1ParameterSpec)) {
    throw new Exception("The mask function must be 'MGF1', with an MGF1ParameterSpec.");
  }
  const standard = (given: string): string => {
    const name = digestName(given);
    if (!name) throw new Exception(`The digest ${quote(given)} is not supported.`);
    return name;
  };
  return [standard(spec.getDigestAlgorithm()), standard(mask.getDigestAlgorithm())];
}

/** An OAEP spec's label. */
export function labelOf(spec: OAEPParameterSpec, Exception: ExceptionClass): Uint8Array {
  const source = spec.getPSource();
  if (source instanceof PSpecified) return source.getValue();
  throw new Exception(`The OAEP label must be a PSpecified, such as PSpecified.DEFAULT, got ${typeName(source)}.`);
}
