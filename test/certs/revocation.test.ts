import { describe, expect, test } from 'vitest';
import {
  crlDistributionPoints,
  deltaCrlIndicator,
  issuingDistributionPoint,
} from '../../providers/pkix/extensions/revocation.js';
import { generalName, NameType } from '../../providers/pkix/names/general-name.js';
import { crlOf, issue, issueCa, validate, verdict, year } from './support.js';

const root = issueCa('CN=Root');
const ca = issueCa('CN=CA', root);
const here = [generalName(NameType.URI, 'http://example.com/a.crl')];
const leaf = issue('CN=Leaf', ca, { extensions: [[crlDistributionPoints, [{ fullName: here }], false]] });
const rootCrl = crlOf(root);
const UNKNOWN = 'UNDETERMINED_REVOCATION_STATUS at 0';

const revoking =
  ({ cert }, reason, since = 2023) =>
  (builder) =>
    builder.addEntry(cert, year(since), reason);
const scoped = (scope, edit) => crlOf(ca, edit, [[issuingDistributionPoint, scope]]);
const held = () => crlOf(ca, (b) => revoking(leaf, 'CERTIFICATE_HOLD')(b).setNumber(5n));
const delta = (base, edit) => crlOf(ca, (b) => edit(b).setNumber(7n), [[deltaCrlIndicator, base]]);
const reasons = (...bits) => Array.from({ length: 9 }, (_, bit) => bits.includes(bit));
const newer = () => crlOf(ca, (b) => b.setThisUpdate(year(2025)));

test.each([
  ['an empty list', () => [crlOf(ca)], 'valid'],
  ['no list', () => [], UNKNOWN],
  ['an entry', () => [crlOf(ca, revoking(leaf))], 'REVOKED at 0'],
  ['an entry for later', () => [crlOf(ca, revoking(leaf, 'SUPERSEDED', 2026))], 'valid'],
  ["the CA's entry", () => [crlOf(ca), crlOf(root, revoking(ca))], 'REVOKED at 1'],
  ['an expired list', () => [crlOf(ca, (b) => b.setNextUpdate(year(2024)))], UNKNOWN],
  ['a future list', () => [crlOf(ca, (b) => b.setThisUpdate(year(2026)))], UNKNOWN],
  ['a forged list', () => [crlOf(issueCa('CN=CA'))], UNKNOWN],
  ['a forged entry', () => [crlOf(issueCa('CN=CA'), (b) => b.addEntry(leaf.cert, year(2023))), crlOf(ca)], 'valid'],
  ['an unknown extension', () => [crlOf(ca, (b) => b.addExtension('1.2.3', true, Uint8Array.of(5, 0)))], UNKNOWN],
  ['its own point', () => [scoped({ fullName: here })], 'valid'],
  ['another point', () => [scoped({ fullName: [generalName(NameType.URI, 'http://example.com/b.crl')] })], UNKNOWN],
  ['a list of CAs', () => [scoped({ onlyCas: true })], UNKNOWN],
  ['some reasons', () => [scoped({ reasons: reasons(1, 2) })], UNKNOWN],
  [
    'all reasons in two lists',
    () => [scoped({ reasons: reasons(1, 2) }), scoped({ reasons: reasons(3, 4, 5, 6, 7, 8) })],
    'valid',
  ],
  ['a hold', () => [held()], 'REVOKED at 0'],
  ['a hold lifted by a newer list', () => [held(), newer()], 'valid'],
  ['a revocation left out of a newer list', () => [crlOf(ca, revoking(leaf)), newer()], 'REVOKED at 0'],
  ['a hold lifted by a delta', () => [held(), delta(5n, revoking(leaf, 'REMOVE_FROM_CRL'))], 'valid'],
  ['a delta for a later list', () => [held(), delta(6n, revoking(leaf, 'REMOVE_FROM_CRL'))], 'REVOKED at 0'],
  ['an entry in a delta', () => [crlOf(ca, (b) => b.setNumber(5n)), delta(4n, revoking(leaf))], 'REVOKED at 0'],
  [
    'an entry in the later of two deltas of one second',
    () => [
      crlOf(ca, (b) => b.setNumber(5n)),
      crlOf(ca, (b) => b.setNumber(6n), [[deltaCrlIndicator, 5n]]),
      delta(5n, revoking(leaf)),
    ],
    'REVOKED at 0',
  ],
  ['a delta alone', () => [delta(5n, Object)], UNKNOWN],
])('%s', (_, lists, expected) => {
  expect(verdict([leaf, ca, root], { crls: [rootCrl, ...lists()] })).toBe(expected);
});

test('a list from a clock that runs ahead revokes at once', () => {
  const soon = new Date(Date.now() + 600_000);
  const lasting = issue('CN=a', root, { edit: (b) => b.setValidity(year(2020), year(9000)) });
  const crl = crlOf(root, (b) => b.setThisUpdate(soon).setNextUpdate(year(9000)).addEntry(lasting.cert, soon));
  expect(verdict([lasting, root], { crls: [crl], edit: (p) => p.setDate(null) })).toBe('REVOKED at 0');
});

test('an unknown status says why the list at hand is of no use', () => {
  const crls = [crlOf(root, (b) => b.setNextUpdate(year(2024)))];
  expect(() => validate([ca, root], { crls })).toThrow(/list of "CN=Root" expired at 2024-01-01.*setRevocationEnabled/);
});

describe('a separate signer', () => {
  const by = (signer, more = []) =>
    verdict([leaf, ca, root], { crls: [rootCrl, crlOf(signer), ...more], others: [signer] });

  test('needs a valid path and the right to sign lists', () => {
    const signer = issue('CN=CA', root);
    expect(by(signer)).toBe('valid');
    expect(by(signer, [crlOf(root, revoking(signer))])).toBe(UNKNOWN);
    expect(by(issue('CN=CA', root, { edit: (b) => b.setKeyUsage(['keyCertSign']) }))).toBe(UNKNOWN);
    expect(by(issue('CN=CA'))).toBe(UNKNOWN);
  });

  test('cannot vouch for itself', () => {
    expect(by(issue('CN=CA', ca))).toBe(UNKNOWN);
  });

  test('of another name needs an indirect list', () => {
    const signer = issue('CN=Lists', root);
    const point = { crlIssuer: [generalName(NameType.DIRECTORY, 'CN=Lists')] };
    const chain = [issue('CN=a', ca, { extensions: [[crlDistributionPoints, [point]]] }), ca, root];
    const outcome = (indirect) =>
      verdict(chain, {
        crls: [rootCrl, crlOf(signer, Object, [[issuingDistributionPoint, { indirect }]])],
        others: [signer],
      });
    expect([outcome(true), outcome(false)]).toEqual(['valid', UNKNOWN]);
  });
});
