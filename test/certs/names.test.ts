import { fromHex, IllegalArgumentException, toHex, X500Principal } from 'jca-ts';
import { expect, test } from 'vitest';
import { generalName, generalNameText, NameType } from '../../providers/pkix/names/general-name.js';

// The expected values are what JDK 17 gave.
test.each([
  ['', '3000', '', '', ''],
  [
    'CN = a b  c ; O=x',
    '301d310a3008060355040a130178310f300d06035504031306612062202063',
    'CN=a b  c,O=x',
    'CN="a b  c", O=x',
    'cn=a b c,o=x',
  ],
  ['CN=\\ a\\ ', '300e310c300a06035504031303206120', 'CN=\\ a\\ ', 'CN=" a "', 'cn=a'],
  ['CN=\\#a#b=c', '3011310f300d06035504030c06236123623d63', 'CN=\\#a\\#b\\=c', 'CN="#a#b=c"', 'cn=\\#a#b=c'],
  ['cn=A_b', '300e310c300a06035504030c03415f62', 'CN=A_b', 'CN=A_b', 'cn=a_b'],
  ['CN=\\41b', '300d310b300906035504030c024162', 'CN=Ab', 'CN=Ab', 'cn=ab'],
  ['CN=#020101', '300c310a30080603550403020101', 'CN=#020101', 'CN=#020101', 'cn=#020101'],
  [
    'CN=b+OU=a+CN=a+1.2.3=x',
    '30293127300706022a0313017830080603550403130161300806035504031301623008060355040b130161',
    'CN=b+OU=a+CN=a+1.2.3=#130178',
    'CN=b + OU=a + CN=a + OID.1.2.3=x',
    'cn=a+cn=b+ou=a+1.2.3=#130178',
  ],
])('the forms of %j', (text, der, rfc2253, rfc1779, canonical) => {
  const name = new X500Principal(text);
  expect([
    toHex(name.getEncoded()),
    name.getName(),
    name.getName('rfc1779'),
    name.getName(X500Principal.CANONICAL),
  ]).toEqual([der, rfc2253, rfc1779, canonical]);
  expect(name.equals(new X500Principal(fromHex(der)))).toBe(true);
});

test('an email address has a keyword only in toString, or by a map', () => {
  const name = new X500Principal('MAIL=a@b.c', { MAIL: '1.2.840.113549.1.9.1' });
  expect([name.getName(), `${name}`]).toEqual(['1.2.840.113549.1.9.1=#16056140622e63', 'EMAILADDRESS=a@b.c']);
  expect(name.getName('RFC2253', new Map([['1.2.840.113549.1.9.1', 'E']]))).toBe('E=a@b.c');
  expect(() => name.getName('LDAP')).toThrow(IllegalArgumentException);
});

test('names compare by their canonical form', () => {
  expect(new X500Principal('CN=A').hashCode()).toBe(3057007);
  expect(new X500Principal('CN=A,O=b').equals(new X500Principal('O=b,CN=A'))).toBe(false);
});

test('BMP and Teletex text is read whole, where Java garbles it', () => {
  expect(new X500Principal(fromHex('300f310d300b06035504031e04004100e9')).getName()).toBe('CN=Aé');
  expect(new X500Principal(fromHex('300d310b30090603550403140241e9')).getName()).toBe('CN=Aé');
});

test.each([
  ['server', /has no "="/],
  ['O=Example, Inc.', /backslash before a comma/],
  ['CN=a,', /a part is empty/],
  ['CM=a', /Did you mean/],
  ['CN=a<b', /needs a backslash/],
  ['CN="a', /not closed/],
  ['CN=#0c01', /malformed/],
  ['DC=é', /only ASCII/],
])('%j is refused', (text, message) => {
  expect(() => new X500Principal(text)).toThrow(message);
});

test.each([
  ['::1', '0:0:0:0:0:0:0:1'],
  ['::ffff:1.2.3.4', '0:0:0:0:0:ffff:102:304'],
  ['2001:DB8::/33', '2001:db8:0:0:0:0:0:0/33'],
  ['10.0.0.0/9', '10.0.0.0/255.128.0.0'],
])('the address %s', (text, shown) => {
  expect(generalNameText(generalName(NameType.IP, text))).toBe(shown);
});

test.each(['1.2.3', '1.2.3.256', '1::2::3', '1:2:3:4:5:6:7', '1.2.3.4::', '10.0.0.0/33', ''])(
  '%j is no address',
  (text) => {
    expect(() => generalName(NameType.IP, text)).toThrow(/is not an IP address/);
  },
);
