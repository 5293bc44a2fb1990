import type { BaseBlock } from 'asn1js';
import { CertificateParsingException } from '../../src/exceptions.js';
import { type Asn1, readAsn1 } from '../common/asn1-reader.js';

type StructureClass<T> = (new (parameters: { schema: BaseBlock }) => T) & { CLASS_NAME: string };

/** Reads an element as a pkijs structure, and throws the element's own exception if it is none. */
export function readStructure<T>(Structure: StructureClass<T>, element: Asn1): T {
  try {
    return new Structure({ schema: element.block });
  } catch {
    return element.fail(`it holds no valid ${Structure.CLASS_NAME}`);
  }
}

/**
 * Checks that a SEQUENCE has no more fields than were read from it. pkijs passes over a field that is out of order
 * or extra, which could be the one that marks an extension critical or limits a CA.
 */
export function requireFields(element: Asn1, always: number, ...optional: unknown[]): Asn1[] {
  const fields = element.items();
  const count = always + optional.filter((field) => field !== undefined && field !== false).length;
  return fields.length === count ? fields : element.fail('a field is unknown or out of order');
}

/** The asn1js node of DER that goes into a pkijs structure. */
export function blockOf(der: Uint8Array): BaseBlock {
  return readAsn1(der, { what: 'A field', Exception: CertificateParsingException }).block;
}
