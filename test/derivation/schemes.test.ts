import { fromHex, SecureRandom, toHex } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { readAsn1 } from '../../providers/common/asn1-reader.js';
import { readMacData } from '../../providers/common/pbe/mac-scheme.js';
import { readScheme } from '../../providers/common/pbe/scheme.js';
import { runSteps } from '../../providers/common/steps.js';
import { IOException } from '../../src/exceptions.js';
import openssl from '../fixtures/derivation/openssl.json';
import { ORDERS, useProviders } from '../support/providers.js';

const parse = (bytes) => readAsn1(bytes, { what: 'The sample', Exception: IOException });
const { password } = openssl;

describe.each(ORDERS)('with the providers $order', ({ providers }) => {
  const offered = openssl.encrypted.filter(({ name }) => /Hmac.*AES/.test(name));

  test.each(offered)('OpenSSL’s $flags gives the same bytes both ways', ({ name, der }) => {
    useProviders(providers);
    const [identifier, data] = parse(fromHex(der)).items();
    const scheme = readScheme(identifier);
    expect(scheme).toMatchObject({ name, iterations: 16 });
    expect(toHex(runSteps(scheme.decrypt(password, data.octets())))).toBe(openssl.key);
    expect(runSteps(scheme.encrypt(password, fromHex(openssl.key)))).toEqual(data.octets());

    const renewed = scheme.renew(new SecureRandom());
    expect(renewed).toMatchObject({ name, iterations: 16 });
    expect(runSteps(renewed.encrypt(password, fromHex(openssl.key)))).not.toEqual(data.octets());
  });

  test.each(openssl.macs)('OpenSSL’s $name verifies', ({ name, password, der }) => {
    useProviders(providers);
    const [, content, macData] = parse(fromHex(der)).items();
    const { scheme, mac } = readMacData(macData);
    const signed = content.items()[1].explicit(0).octets();
    expect(scheme.name).toBe(name);
    expect(runSteps(scheme.compute(password, signed))).toEqual(mac);
    expect(runSteps(scheme.compute(null, signed))).not.toEqual(mac);
    expect(scheme.encode(mac)).toEqual(macData.encoded);
  });
});
