import { readAsn1 } from '../../../providers/common/asn1-reader.js';
import { constructed } from '../../../providers/common/asn1-writer.js';
import { type GeneralName, generalNameText, NameType } from '../../../providers/pkix/names/general-name.js';
import { X500Principal } from '../../../providers/pkix/names/x500-principal.js';
import { CertificateParsingException } from '../../../src/exceptions.js';
import { escapeControls } from '../../../src/messages.js';
import { toHex } from '../../../src/text.js';

/** A name's value as text; hexadecimal for the kinds that have none. */
export function nameValue(name: GeneralName): string {
  if (name.type === NameType.DIRECTORY) return new X500Principal(name.value).toString();
  const text = generalNameText(name);
  return typeof text === 'string' ? text : toHex(text);
}

function otherName({ value }: GeneralName): string {
  const source = { what: 'An other name', Exception: CertificateParsingException, trailing: true };
  return `Other-Name: Unrecognized ObjectIdentifier: ${readAsn1(value, source).oid()}`;
}

/** Java shows an IPv6 mask as a prefix length. */
function address(name: GeneralName): string {
  if (name.value.length !== 32) return nameValue(name);
  const mask = [...name.value.subarray(16)].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  const base = nameValue({ type: name.type, value: name.value.subarray(0, 16) });
  return /^1*0*$/.test(mask) ? `${base}/${mask.lastIndexOf('1') + 1}` : nameValue(name);
}

const LABELS = ['', 'RFC822Name: ', 'DNSName: ', 'X400Address: ', '', 'EDIPartyName: ', 'URIName: ', '', 'OIDName: '];

/** A general name as Java prints it. It is always one line. */
export function nameText(name: GeneralName): string {
  if (name.type === NameType.OTHER) return otherName(name);
  return escapeControls(
    name.type === NameType.IP ? `IPAddress: ${address(name)}` : LABELS[name.type] + nameValue(name),
  );
}

/** Names as Java prints a list. */
export function namesText(names: readonly GeneralName[]): string {
  return `[${names.map(nameText).join(', ')}]`;
}

/** One relative distinguished name, from the DER of its SET. */
export function relativeNameText(encoded: Uint8Array): string {
  return nameText({ type: NameType.DIRECTORY, value: constructed(16, [encoded]) });
}
