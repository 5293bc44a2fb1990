// Extensions about revocation (RFC 5280 4.2.1.13, 4.2.1.15, 5.2 and 5.3). The distribution points are not pkijs's,
// which refuse a relative name and take the count of unused bits for the reasons.
import { GeneralizedTime } from 'asn1js';
import { Time } from 'pkijs';
import { type Asn1, Tag } from '../../common/asn1-reader.js';
import { boolean, constructed, encode, explicit, integer, primitive, sequence } from '../../common/asn1-writer.js';
import { readRdn } from '../names/attribute.js';
import { type GeneralName, readGeneralNames, writeGeneralNames } from '../names/general-name.js';
import { readStructure } from '../structure.js';
import { checkedTime, implicit, readFlags, taggedFields, toTime, writeFlags } from '../x509/fields.js';
import { type Codec, codec } from './codec.js';

/** A distribution point's name, in full or as the DER of a relative name below the list's issuer. */
export interface PointName {
  fullName?: GeneralName[];
  relativeName?: Uint8Array;
}

/** Where a certificate's revocation is listed. */
export interface DistributionPoint extends PointName {
  reasons?: boolean[];
  crlIssuer?: GeneralName[];
}

/** What a revocation list covers. */
export interface IssuingDistributionPoint extends PointName {
  onlyUsers?: boolean;
  onlyCas?: boolean;
  reasons?: boolean[];
  indirect?: boolean;
  onlyAttributes?: boolean;
}

const ENUMERATED = 10;
const CONSTRUCTED_SET = 0x31;

function readPointName(field: Asn1 | undefined): PointName {
  const [full, relative] = taggedFields(field ? [field.explicit(0)] : [], 2);
  if (!relative) return { fullName: full && readGeneralNames(full, full.tag) };
  readRdn(relative, relative.tag);
  return { relativeName: relative.encoded.with(0, CONSTRUCTED_SET) };
}

function writePointName({ fullName, relativeName }: PointName): Uint8Array | undefined {
  const name = fullName ? implicit(0, writeGeneralNames(fullName)) : relativeName && implicit(1, relativeName);
  return name && explicit(0, name);
}

function readPoint(element: Asn1): DistributionPoint {
  const [name, reasons, issuer] = taggedFields(element.items(), 3);
  return {
    ...readPointName(name),
    reasons: reasons && readFlags(reasons, reasons.tag),
    crlIssuer: issuer && readGeneralNames(issuer, issuer.tag),
  };
}

const writePoint = (point: DistributionPoint): Uint8Array =>
  sequence(
    writePointName(point),
    point.reasons && implicit(1, writeFlags(point.reasons)),
    point.crlIssuer && implicit(2, writeGeneralNames(point.crlIssuer)),
  );

const pointsCodec = (id: string, name: string): Codec<DistributionPoint[]> =>
  codec(
    id,
    name,
    (element) => element.items().map(readPoint),
    (points) => constructed(Tag.SEQUENCE, points.map(writePoint)),
  );

/** Where the complete lists are. */
export const crlDistributionPoints: Codec<DistributionPoint[]> = pointsCodec('2.5.29.31', 'CRL distribution points');
/** Where the delta lists are. */
export const freshestCrl: Codec<DistributionPoint[]> = pointsCodec('2.5.29.46', 'freshest CRL');

/** A list's scope. */
export const issuingDistributionPoint: Codec<IssuingDistributionPoint> = codec<IssuingDistributionPoint>(
  '2.5.29.28',
  'issuing distribution point',
  (element) => {
    const [name, users, cas, reasons, indirect, attributes] = taggedFields(element.items(), 6);
    const flag = (field: Asn1 | undefined): boolean => field?.boolean(field.tag) ?? false;
    return {
      ...readPointName(name),
      onlyUsers: flag(users),
      onlyCas: flag(cas),
      reasons: reasons && readFlags(reasons, reasons.tag),
      indirect: flag(indirect),
      onlyAttributes: flag(attributes),
    };
  },
  (point) =>
    sequence(
      writePointName(point),
      point.onlyUsers && implicit(1, boolean(true)),
      point.onlyCas && implicit(2, boolean(true)),
      point.reasons && implicit(3, writeFlags(point.reasons)),
      point.indirect && implicit(4, boolean(true)),
      point.onlyAttributes && implicit(5, boolean(true)),
    ),
);

/** A list's place in its issuer's series. */
export const crlNumber: Codec<bigint> = codec('2.5.29.20', 'CRL number', (element) => element.bigint(), integer);

/** Marks a delta list, with the number of the complete list that it starts from. */
export const deltaCrlIndicator: Codec<bigint> = codec('2.5.29.27', 'delta CRL', (element) => element.bigint(), integer);

/** Why a certificate was revoked. */
export const reasonCode: Codec<number> = codec(
  '2.5.29.21',
  'reason code',
  (element) => element.count(ENUMERATED),
  (code) => primitive(ENUMERATED, Uint8Array.of(code)),
);

/** When the certificate became untrustworthy. */
export const invalidityDate: Codec<Date> = codec(
  '2.5.29.24',
  'invalidity date',
  (element) => new Date(checkedTime(readStructure(Time, element), element)),
  (date) => encode(new GeneralizedTime({ valueDate: toTime(date).value })),
);
