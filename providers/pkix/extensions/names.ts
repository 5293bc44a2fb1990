// Extensions that hold general names (RFC 5280 4.2.1.6, 4.2.1.10, 4.2.2 and 5.3.3). pkijs cannot keep general names,
// and drops the permitted subtrees of a name constraint if they come second.
import { type Asn1, Tag } from '../../common/asn1-reader.js';
import { constructed, integer, oid, sequence } from '../../common/asn1-writer.js';
import {
  type GeneralName,
  readGeneralName,
  readGeneralNames,
  writeGeneralName,
  writeGeneralNames,
} from '../names/general-name.js';
import { implicit, taggedFields } from '../x509/fields.js';
import { type Codec, codec } from './codec.js';

const namesCodec = (id: string, name: string): Codec<GeneralName[]> =>
  codec(id, name, readGeneralNames, writeGeneralNames);

/** The subject's other names. */
export const subjectAltName: Codec<GeneralName[]> = namesCodec('2.5.29.17', 'subject alternative name');
/** The issuer's other names. */
export const issuerAltName: Codec<GeneralName[]> = namesCodec('2.5.29.18', 'issuer alternative name');
/** In an indirect revocation list, the issuer of this entry's certificate and the next ones'. */
export const certificateIssuer: Codec<GeneralName[]> = namesCodec('2.5.29.29', 'certificate issuer');

/** Where to find a service, named by its OID. */
export interface AccessDescription {
  method: string;
  location: GeneralName;
}

const accessCodec = (id: string, name: string): Codec<AccessDescription[]> =>
  codec(
    id,
    name,
    (element) =>
      element.items().map((description) => {
        const [method, location] = description.items(2, 2);
        return { method: method.oid(), location: readGeneralName(location) };
      }),
    (descriptions) =>
      constructed(
        Tag.SEQUENCE,
        descriptions.map(({ method, location }) => sequence(oid(method), writeGeneralName(location))),
      ),
  );

/** The issuer's services. */
export const authorityInfoAccess: Codec<AccessDescription[]> = accessCodec('1.3.6.1.5.5.7.1.1', 'authority access');
/** The subject's services. */
export const subjectInfoAccess: Codec<AccessDescription[]> = accessCodec('1.3.6.1.5.5.7.1.11', 'subject access');

/** The names at and below `base`. RFC 5280 allows no minimum or maximum. */
export interface Subtree {
  base: GeneralName;
  minimum?: number;
  maximum?: number;
}

/** The names that a CA may and may not certify. */
export interface NameConstraints {
  permitted?: Subtree[];
  excluded?: Subtree[];
}

function readSubtree(element: Asn1): Subtree {
  const [base, ...rest] = element.items(1, 3);
  const [minimum, maximum] = taggedFields(rest, 2).map((field) => field?.count(field.tag));
  return { base: readGeneralName(base), minimum, maximum };
}

const writeSubtree = ({ base, minimum, maximum }: Subtree): Uint8Array =>
  sequence(
    writeGeneralName(base),
    !!minimum && implicit(0, integer(minimum)),
    maximum !== undefined && implicit(1, integer(maximum)),
  );

/** Limits on the names in the certificates below a CA. */
export const nameConstraints: Codec<NameConstraints> = codec<NameConstraints>(
  '2.5.29.30',
  'name constraints',
  (element) => {
    const lists = taggedFields(element.items(), 2);
    const [permitted, excluded] = lists.map((list) => list?.items(1, undefined, list.tag).map(readSubtree));
    return { permitted, excluded };
  },
  ({ permitted, excluded }) =>
    sequence(
      ...[permitted, excluded].map((list, i) => !!list?.length && constructed(Tag.CONTEXT + i, list.map(writeSubtree))),
    ),
);
