import { fromHex, IOException, Security, toHex } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { readAsn1, Tag } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';

const read = (hex, options = {}) => readAsn1(fromHex(hex), { what: 'The test', Exception: IOException, ...options });

test('a constructed element of any universal type gives its pieces or our exception', () => {
  const outcomes = new Set();
  for (let tag = 0x20; tag < 0x3f; tag++) {
    for (const body of ['00', '020061', '0404020061']) {
      try {
        const element = read(tag.toString(16) + body);
        outcomes.add(toHex(element.octets(element.tag)));
      } catch (error) {
        outcomes.add(error.name);
      }
    }
  }
  expect([...outcomes].sort()).toEqual(['', '0061', 'IOException']);
});

describe('ASN.1, against the rules of X.690', () => {
  test.each([
    [0n, '020100'],
    [127n, '02017f'],
    [128n, '02020080'],
    [256n, '02020100'],
    [-1n, '0201ff'],
    [-128n, '020180'],
    [-129n, '0202ff7f'],
    [-32768n, '02028000'],
    [2n ** 64n - 1n, '020900ffffffffffffffff'],
  ])('the integer %s', (value, hex) => {
    expect(toHex(der.integer(value))).toBe(hex);
    expect(read(hex).bigint()).toBe(value);
  });

  test.each([
    ['2.999.3', '0603883703'],
    ['1.2.840.113549', '06062a864886f70d'],
    ['2.25.329800735698586629295641978511506172918', '06146983f09da7ebcfdee0c7a1a7b2c0948cc8f9d776'],
  ])('the identifier %s', (oid, hex) => {
    expect(toHex(der.oid(oid))).toBe(hex);
    expect(read(hex).oid()).toBe(oid);
  });

  test('structures skip absent parts, and sets are sorted', () => {
    const set = der.setOf([der.integer(2), der.boolean(true), der.integer(1)]);
    expect(toHex(der.sequence(der.explicit(1, der.nothing()), undefined, set))).toBe(
      '300fa102050031090101ff020101020102',
    );
    expect(toHex(der.octets(new Uint8Array(300).subarray(44)).subarray(0, 4))).toBe('04820100');
    expect(toHex(der.sequence())).toBe('3000');
  });

  test('BER pieces of indefinite length are joined, unless DER is asked for', () => {
    const hex = '3080a0800401aa0402bbcc00000201050000';
    const [pieces, five] = read(hex).items(2, 2);
    expect([toHex(pieces.octets(Tag.CONTEXT)), five.count(), toHex(read(hex).encoded)]).toEqual(['aabbcc', 5, hex]);
    expect(() => read(hex, { strict: true })).toThrow(/not DER/);
  });

  test.each([
    '',
    '30',
    '3003',
    '30030201',
    '3003020201',
    '300302020101',
    '3080020101',
    '02010000',
    '1e0100',
    '3084ffffffff',
  ])("%j is refused with the caller's exception", (hex) => expect(() => read(hex).items()).toThrow(IOException));

  test('the depth limit names its cure', () => {
    Security.setLimits({ nestingDepth: 2 });
    expect(() => read('30083006300430023000')).toThrow(/setLimits\({ nestingDepth/);
  });
});

describe('input whose tree would not fit in memory', () => {
  const source = { what: 'The test', Exception: IOException, trailing: true };
  const filled = (tag, length, byte = 1) => der.primitive(tag, new Uint8Array(length).fill(byte));
  const arcs = filled(Tag.OID, 2 ** 22);
  const joined = (...parts) =>
    new Uint8Array(Buffer.concat(parts.map((p) => (typeof p === 'string' ? fromHex(p) : p))));

  test.each([
    ['one long OID', () => arcs],
    ['a relative OID', () => filled(13, 2 ** 22)],
    ['many short OIDs', () => der.constructed(Tag.SEQUENCE, Array(20_000).fill(filled(Tag.OID, 200)))],
    ['a BMPString', () => filled(30, 2 ** 24)],
    ['an OID with a long-form tag', () => joined('1f', arcs)],
    ['an OID behind a long-form tag', () => der.sequence(fromHex('9f810000'), arcs)],
    ['an OID inside an end-of-contents mark', () => der.sequence(der.primitive(0, arcs))],
    ['an OID behind a constructed string', () => der.sequence(fromHex('2c0504837fffff'), arcs)],
    ['an OID past the end of its parent', () => joined('3005', der.sequence(arcs))],
    ['an OID in an indefinite length', () => joined('3080', '30020000', arcs, '0000')],
  ])('%s is refused before it is parsed', (_, make) => {
    expect(() => readAsn1(make(), source)).toThrow(/too many ASN.1 elements.*fileSize/);
  });

  test('long octets, and whatever trails the element, weigh nothing', () => {
    expect(
      readAsn1(der.sequence(der.octets(arcs)), source)
        .items()[0]
        .octets().length,
    ).toBe(arcs.length);
    expect(readAsn1(joined('020105', arcs), source).count()).toBe(5);
  });
});
