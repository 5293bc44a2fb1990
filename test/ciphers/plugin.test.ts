import { createCipheriv, createDecipheriv } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { IllegalArgumentException, Provider, toHex } from 'jca-ts';
import { blockCipherServices } from 'jca-ts/providers/common';
import { expect, test } from 'vitest';
import { apply } from '../../providers/common/modes/blocks.js';
import { ctr } from '../../providers/common/modes/counter.js';
import { nobleAes } from '../../providers/noble/aes.js';
import { nodeAes } from '../../providers/node/block-ciphers.js';
import { pattern, trace } from './traces.js';

const ecb = (create, key, blocks) =>
  create(`aes-${8 * key.length}-ecb`, key, null)
    .setAutoPadding(false)
    .update(blocks);

/** AES with no fast path at all. */
const rawAes = {
  name: 'AES',
  blockSize: 16,
  keySizes: [16, 24, 32],
  defaultKeySize: 16,
  keyAlgorithms: ['AES', 'Rijndael'],
  withKey: (key) => ({
    encrypt: (blocks) => blocks.set(ecb(createCipheriv, key, blocks)),
    decrypt: (blocks) => blocks.set(ecb(createDecipheriv, key, blocks)),
  }),
};

test('a raw block cipher gets every mode and padding, with the bytes that Java gives', () => {
  const provider = new Provider('Raw', '1', '', blockCipherServices(rawAes));
  const lines = readFileSync(new URL('../fixtures/ciphers/java-traces.txt', import.meta.url), 'utf8')
    .split('\n')
    .filter(
      (line) =>
        /^(Cipher|Wrap|Mac) \w+ (AES |AES\/(?!GCM-SIV)|AESCMAC|AESWrap)/.test(line) && +line.split(' ')[6] < 5000,
    );
  expect(lines.length).toBeGreaterThan(100);
  const cases = lines.map((line) => line.split(' = ')[0]);
  expect(cases.map((each) => `${each} = ${trace(each, provider)}`)).toEqual(lines);
});

test('a block size that the modes cannot serve is refused', () => {
  expect(() => blockCipherServices({ ...rawAes, blockSize: 128 })).toThrow(IllegalArgumentException);
});

test.each([rawAes, nobleAes, nodeAes])("GCM's counter wraps at 32 bits without a carry (%#)", (aes) => {
  const key = pattern(16, 1);
  const counters = ['fffffffe', 'ffffffff', '00000000', '00000001'].map((low) => `${'07'.repeat(12)}${low}`);
  const blocks = new Uint8Array(Buffer.from(counters.join(''), 'hex'));
  const keystream = apply(ctr(aes.withKey(key), blocks.slice(0, 16), false), new Uint8Array(64));
  expect(toHex(keystream)).toBe(toHex(ecb(createCipheriv, key, blocks)));
});
