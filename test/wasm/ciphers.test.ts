import { poly1305 } from '@noble/ciphers/_poly1305.js';
import { ghash } from '@noble/ciphers/_polyval.js';
import fc from 'fast-check';
import { AEADBadTagException, fromHex, GCMParameterSpec, toHex } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { wasmAes } from '../../providers/wasm/cipher/aes.js';
import { describeEachBuild, expectNoLeftovers } from './builds.js';
import { engine, MODES, messageOf, noise, opensslSeal, poly1305Engine } from './vectors/ciphers.js';

const SLICE = 16384;
const around = (centre, reach) => Array.from({ length: 2 * reach + 1 }, (_, i) => centre - reach + i);
const near = (edge) => [-17, -16, -1, 0, 1, 15, 16, 17].map((step) => edge + step);
// Single blocks, batches, the MACs' vector code, and slices. CFB8 decrypts in slices of 1,024 bytes.
const SHORT = [...around(73, 73), ...[256, 512, 1024, 1280].flatMap(near)];
const LONG = [...near(SLICE), SLICE + 256, SLICE + 512, 2 * SLICE, 2 * SLICE + 777];

function expectBytes(actual, expected, label) {
  if (Buffer.compare(actual, expected)) expect(toHex(actual), label).toBe(toHex(expected));
}

describeEachBuild('cipher kernels', (wasm, architecture) => {
  function expectBothWays(mode, message, sealed = opensslSeal(mode, message)) {
    const label = `${message.plaintext.length} bytes under ${message.key.length}`;
    expectBytes(engine(wasm(), mode, true, message).doFinal(message.plaintext), sealed, label);
    expectNoLeftovers(architecture);
    expectBytes(engine(wasm(), mode, false, message).doFinal(sealed), message.plaintext, label);
    expectNoLeftovers(architecture);
  }

  test.each(Object.keys(MODES))('%s matches OpenSSL around every edge, and leaves nothing behind', (name) => {
    const mode = MODES[name];
    const lengths = name === 'CFB8' ? [...SHORT, SLICE + 1] : [...SHORT, ...LONG];
    const whole = lengths.filter((length) => length % mode.unit === 0);
    for (const [i, length] of whole.entries()) {
      expectBothWays(mode, messageOf(mode, mode.keySizes[i % mode.keySizes.length], length));
    }
  });

  test.each(['CTR', 'ChaCha20'])('%s matches Noble wherever in a batch its counter wraps', (name) => {
    const mode = MODES[name];
    for (let before = 1; before <= 10; before++) {
      const message = messageOf(mode, 32, 700 + before);
      // Every other AES counter carries out of all 128 bits.
      message.iv.fill(0xff, name === 'CTR' && before % 2 ? 12 : 0)[name === 'CTR' ? 15 : 0] = 256 - before;
      expectBothWays(mode, message, engine('Noble', mode, true, message).doFinal(message.plaintext));
    }
  });

  test('GCM matches OpenSSL with any length of IV or tag', () => {
    for (const ivLength of [1, 8, 12, 13, 16, 17, 128]) {
      for (const tagLength of [12, 15, 16]) {
        const mode = { ...MODES.GCM, ivLength, spec: (iv) => new GCMParameterSpec(8 * tagLength, iv) };
        const message = messageOf(mode, 16, 1500 + ivLength);
        expectBothWays(mode, message, opensslSeal(mode, message).subarray(0, 1500 + ivLength + tagLength));
      }
    }
  });

  describe.each(['GCM', 'ChaChaPoly'])('%s', (name) => {
    const mode = MODES[name];

    test('takes additional data of any length', () => {
      for (const aadLength of [...near(256), ...near(1024), ...LONG]) {
        expectBothWays(mode, messageOf(mode, 32, aadLength % 3 ? 70 : 0, aadLength));
      }
    });

    test('refuses a change to any part, and leaves nothing behind', () => {
      const message = messageOf(mode, 32, SLICE + 600, 20);
      const sealed = opensslSeal(mode, message);
      const flipped = (bytes, at) => Uint8Array.from(bytes).with(at, bytes.at(at) ^ 0x10);
      const changes = [0, 255, SLICE - 1, SLICE, ...around(-9, 8)].map((at) => [message, flipped(sealed, at)]);
      for (const [setting, input] of [...changes, [{ ...message, aad: flipped(message.aad, 19) }, sealed]]) {
        expect(() => engine(wasm(), mode, false, setting).doFinal(input)).toThrow(AEADBadTagException);
        expectNoLeftovers(architecture);
      }
    });
  });

  test('GHASH matches noble, with extreme keys and data', () => {
    const cipher = wasmAes();
    const keys = [noise(16), fromHex('ff'.repeat(16)), fromHex(`${'00'.repeat(15)}01`), new Uint8Array(16)];
    for (const key of keys) {
      for (const data of [noise(33), noise(1024), noise(SLICE + 300), new Uint8Array(2048).fill(0xff)]) {
        const hash = cipher.ghash(key);
        hash.update(data.subarray(0, 16));
        hash.update(data.subarray(16));
        expectBytes(hash.finish(), ghash(data, key));
        expectNoLeftovers(architecture);
      }
    }
  });

  test('Poly1305 matches noble around every edge, and with the largest limbs', () => {
    for (const length of [...SHORT, ...LONG]) {
      const full = (size) => new Uint8Array(size).fill(0xff);
      for (const make of [noise, full]) {
        expectBytes(poly1305Engine(wasm(), make(32)).doFinal(make(length)), poly1305(make(length), make(32)));
        expectNoLeftovers(architecture);
      }
    }
  });

  test('Poly1305 reduces sums on both sides of its prime', () => {
    // With r = 1, two blocks add up to 2^130 - 2 - below, and the prime is 2^130 - 5.
    for (const pad of ['00', 'ff']) {
      const key = fromHex(`01${'00'.repeat(15)}${pad.repeat(16)}`);
      for (let below = 0; below < 8; below++) {
        const data = new Uint8Array(32).fill(0xff).with(0, 0xff - below);
        expectBytes(poly1305Engine(wasm(), key).doFinal(data), poly1305(data, key));
      }
    }
  });

  test('interleaved engines, fed in pieces, match Noble', () => {
    const job = fc.record({
      mode: fc.constantFrom(...Object.values(MODES)),
      size: fc.nat(2),
      encrypt: fc.boolean(),
      length: fc.oneof(fc.nat(300), fc.nat(6000)),
    });
    const turn = fc.tuple(fc.nat(5), fc.oneof(fc.nat(40), fc.nat(2500)));
    const property = fc.property(fc.array(job, { minLength: 2, maxLength: 6 }), fc.array(turn), (jobs, turns) => {
      const runs = jobs.map(({ mode, size, encrypt, length }) => {
        const message = messageOf(mode, mode.keySizes[size % mode.keySizes.length], length);
        const sealed = engine('Noble', mode, true, message).doFinal(message.plaintext);
        const [rest, expected] = encrypt ? [message.plaintext, sealed] : [sealed, message.plaintext];
        return { cipher: engine(wasm(), mode, encrypt, message), rest, expected, pieces: [] };
      });
      for (const [which, length] of turns) {
        const run = runs[which % runs.length];
        run.pieces.push(run.cipher.update(run.rest.subarray(0, length)) ?? new Uint8Array());
        run.rest = run.rest.subarray(length);
        expectNoLeftovers(architecture);
      }
      for (const { cipher, rest, expected, pieces } of runs) {
        expectBytes(Buffer.concat([...pieces, cipher.doFinal(rest)]), expected);
      }
    });
    fc.assert(property, { seed: 197, numRuns: 50 });
  });
});
