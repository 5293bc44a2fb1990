import { octets } from '../../../providers/common/asn1-writer.js';
import type { Extension } from '../../../src/cert/index.js';
import { JcaException } from '../../../src/exceptions.js';
import { describeError } from '../errors.js';
import { type ExtensionFormat, extensionFormats } from './extension-values.js';
import { hexDump } from './hex.js';

interface Shown {
  readonly order: string;
  readonly lines: readonly string[];
}

let formats: Map<string, ExtensionFormat> | undefined;

function show(extension: Extension, unknown: (value: Uint8Array) => string[]): Shown {
  formats ??= new Map(extensionFormats().map((format) => [format.oid, format]));
  const format = formats.get(extension.getId());
  const value = extension.getValue();
  const heading = `ObjectId: ${extension.getId()} Criticality=${extension.isCritical()}`;
  if (!format) return { order: extension.getId(), lines: [heading, ...unknown(value)] };
  try {
    return { order: format.name, lines: [heading, ...format.text(value).split('\n')] };
  } catch (error) {
    if (!(error instanceof JcaException)) throw error;
    const complaint = [`Unparseable ${format.name} extension due to`, describeError(error), ''];
    return { order: `~${extension.getId()}`, lines: [heading, ...complaint, ...hexDump(value), ''] };
  }
}

/** Numbers the extensions in Java's order: unknown ones by OID, then the rest by name, then the malformed. */
function numbered(shown: Shown[], label: (number: number) => string): string[] {
  return shown
    .sort((a, b) => (a.order < b.order ? -1 : Number(a.order > b.order)))
    .flatMap(({ lines: [heading, ...rest] }, i) => [`${label(i + 1)}: ${heading}`, ...rest]);
}

/** The extensions of a certificate or request under a heading, or nothing if there are none. */
export function extensionLines(heading: string, extensions: readonly Extension[]): string[] {
  if (extensions.length === 0) return [];
  const unknown = (value: Uint8Array): string[] => (value.length ? [...hexDump(value), '', ''] : ['(Empty value)', '']);
  const shown = extensions.map((extension) => show(extension, unknown));
  return ['', heading, '', ...numbered(shown, (number) => `#${number}`)];
}

/** The extensions of a revocation list or one of its entries. */
export function crlExtensionLines(extensions: readonly Extension[], indent: string): string[] {
  const heading = 'Extension unknown: DER encoded OCTET string =';
  const shown = extensions.map((extension) => show(extension, (value) => [heading, ...hexDump(octets(value)), '', '']));
  return numbered(shown, (number) => `${indent}[${number}]`);
}
