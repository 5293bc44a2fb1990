// PBES2 and PBMAC1 take their parts from encoded parameters, where the checks by name cannot see them.
import { createCipheriv, pbkdf2Sync } from 'node:crypto';
import {
  AlgorithmParameters,
  Cipher,
  EncryptedPrivateKeyInfo,
  IllegalStateException,
  InvalidKeyException,
  IOException,
  KDF,
  NoSuchAlgorithmException,
  PBEKeySpec,
  Provider,
  SecretKeyFactory,
  Security,
  X963KDFParameterSpec,
} from 'jca-ts';
import { expect, test } from 'vitest';
import { readAsn1 } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { oidsOf } from '../../providers/common/oids.js';
import { pbkdf2Identifier } from '../../providers/common/pbe/kdf-identifier.js';
import { readMacData } from '../../providers/common/pbe/mac-scheme.js';
import { readScheme } from '../../providers/common/pbe/scheme.js';
import { runSteps } from '../../providers/common/steps.js';
import { nobleHash } from '../../providers/noble/hashes.js';

const bytes = (length) => new Uint8Array(length).map((_, i) => i + 1);
const identifier = (name, params?) => der.algorithm(oidsOf(name)[0], params);
const read = (encoded) => readAsn1(encoded, { what: 'The scheme', Exception: IOException });
const kdf = (prf = 'HmacSHA256', length = 32) => pbkdf2Identifier(oidsOf(prf)[0], bytes(8), 10, length);
const pbes2 = (mode, params?) => der.sequence(kdf(), identifier(`AES_256/${mode}/NoPadding`, params));
const nonceAndTag = (tagLength) => der.sequence(der.octets(bytes(12)), der.integer(tagLength));
const password = SecretKeyFactory.getInstance('PBES2').generateSecret(new PBEKeySpec('secret'));
const derived = pbkdf2Sync('secret', bytes(8), 10, 32, 'sha256');

function encrypting(encoded) {
  const [cipher, params] = [Cipher.getInstance('PBES2'), AlgorithmParameters.getInstance('PBES2')];
  params.init(encoded);
  cipher.init(Cipher.ENCRYPT_MODE, password, params);
  return cipher;
}

test('ECB inside PBES2 is a weak use', () => {
  expect(readScheme(read(identifier('PBES2', pbes2('ECB')))).weakness).toMatch(/ECB/);
  Security.setPolicy('strict');
  expect(() => encrypting(pbes2('ECB'))).toThrow(/strict policy.*ECB/);
});

test("MD5 inside PBMAC1's key derivation is a weak use", () => {
  const scheme = identifier('PBMAC1', der.sequence(kdf('HmacMD5'), identifier('HmacSHA256')));
  const macData = der.sequence(der.sequence(scheme, der.octets(bytes(32))), der.octets(bytes(8)));
  expect(readMacData(read(macData)).scheme.weakness).toMatch(/MD5/);
});

test('GCM inside PBES2 encrypts one message for each IV', () => {
  const cipher = encrypting(pbes2('GCM', nonceAndTag(16)));
  cipher.doFinal(bytes(3));
  expect(() => cipher.doFinal(bytes(4))).toThrow(IllegalStateException);
});

test('CCM inside PBES2 takes the tag lengths that GCM does not', () => {
  const peer = createCipheriv('aes-256-ccm', derived, bytes(12), { authTagLength: 8 });
  const expected = Buffer.concat([peer.update(bytes(3)), peer.final(), peer.getAuthTag()]);
  expect(encrypting(pbes2('CCM', nonceAndTag(8))).doFinal(bytes(3))).toEqual(new Uint8Array(expected));
});

test('the PBES2 cipher counts every block of a long key against the limit', () => {
  Security.setLimits({ totalIterations: 15 });
  const encoded = der.sequence(kdf('HmacSHA1'), identifier('AES_256/CBC/NoPadding', der.octets(bytes(16))));
  expect(() => encrypting(encoded)).toThrow(/totalIterations/);
});

test('init and getIV leave the derivation to doFinalAsync', async () => {
  let derivations = 0;
  const hash = {
    ...nobleHash('SHA-256'),
    *pbkdf2() {
      derivations++;
      yield;
      return new Uint8Array(derived);
    },
  };
  const row = { type: 'MessageDigest', algorithm: 'SHA-256', create: () => hash };
  Security.insertProviderAt(new Provider('Counting', '1', '', [row]), 1);
  const suite = Cipher.getInstance('PBEWithHmacSHA256AndAES_256');
  suite.init(Cipher.ENCRYPT_MODE, password);
  const decoded = encrypting(pbes2('OFB', der.octets(bytes(16))));
  expect([suite.getIV().length, decoded.getIV(), derivations]).toEqual([16, bytes(16), 0]);
  await Promise.all([suite.doFinalAsync(), decoded.doFinalAsync()]);
  expect(derivations).toBe(2);
});

const refuse = (Exception) => () => {
  throw new Exception('Not here.');
};

test.each([
  ['lacks the mode', refuse(NoSuchAlgorithmException)],
  ['refuses the key', () => ({ blockSize: 16, init: refuse(InvalidKeyException) })],
])('a plugin whose AES %s passes a scheme on to the next provider', (_, create) => {
  Security.insertProviderAt(new Provider('Narrow', '1', '', [{ type: 'Cipher', algorithm: 'AES', create }]), 1);
  const scheme = readScheme(read(identifier('PBES2', pbes2('CBC', der.octets(bytes(16))))));
  const peer = createCipheriv('aes-256-cbc', derived, bytes(16));
  const ciphertext = new Uint8Array(Buffer.concat([peer.update(bytes(3)), peer.final()]));
  expect(runSteps(scheme.decrypt('secret', ciphertext))).toEqual(bytes(3));
});

test('an OID whose second arc would spill into the first is refused', () => {
  expect(new EncryptedPrivateKeyInfo('2.40.1', bytes(8)).getAlgName()).toBe('2.40.1');
  expect(() => new EncryptedPrivateKeyInfo('1.40.1', bytes(8))).toThrow(NoSuchAlgorithmException);
});

test('a long X9.63 derivation can be aborted', async () => {
  const spec = new X963KDFParameterSpec(bytes(32), null, 2 ** 25);
  const work = KDF.getInstance('X963KDF-SHA256').deriveDataAsync(spec, { signal: AbortSignal.timeout(1) });
  await expect(work.then(() => 'finished')).rejects.toThrow(/timeout/);
});
