import { hmac } from '@noble/hashes/hmac.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512, shake128_32, shake256_64 } from '@noble/hashes/sha3.js';
import fc from 'fast-check';
import { MessageDigest, toHex } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { runSteps } from '../../providers/common/steps.js';
import { describeEachBuild, expectNoLeftovers } from './builds.js';

const PEERS = {
  MD5: md5,
  'SHA-1': sha1,
  'SHA-224': sha224,
  'SHA-256': sha256,
  'SHA-384': sha384,
  'SHA-512': sha512,
  'SHA-512/224': sha512_224,
  'SHA-512/256': sha512_256,
  'SHA3-224': sha3_224,
  'SHA3-256': sha3_256,
  'SHA3-384': sha3_384,
  'SHA3-512': sha3_512,
  SHAKE128: shake128_32,
  SHAKE256: shake256_64,
};

const SLICE = 16384;
const NOISE = new Uint8Array(5 * SLICE).map((_, i) => Math.imul(i * i + i + 1, 0x9e3779b1) >>> 24);
/** A view that starts at an odd place for most lengths. */
const bytes = (length, start = length % 13) => NOISE.subarray(start, start + length);
const around = (centre, reach) => Array.from({ length: 2 * reach + 1 }, (_, i) => centre - reach + i);

describeEachBuild('hash kernels', (wasm, architecture) => {
  const hashOf = (name) => wasm().getService('MessageDigest', name).newInstance();

  describe.each(Object.entries(PEERS))('%s', (name, peer) => {
    const block = peer.blockLen;
    const slice = SLICE - (SLICE % block);

    test('agrees with noble at every length around the edges of blocks and slices', () => {
      const engine = MessageDigest.getInstance(name, wasm());
      const edges = [slice - 17, slice - 9, slice, 2 * slice].flatMap((edge) => around(edge, 1));
      for (const length of [...around(block + 1, block + 1), ...edges]) {
        const expected = toHex(peer(bytes(length)));
        expect(toHex(engine.digest(bytes(length))), `${length} bytes`).toBe(expected);
        engine.update(bytes(length), 0, length % 7);
        expect(toHex(engine.digest(bytes(length).subarray(length % 7))), `${length} bytes, split`).toBe(expected);
      }
      expectNoLeftovers(architecture);
    });

    test('HMAC agrees with noble for keys around the block length', () => {
      for (const keyLength of [0, 1, ...around(block, 1), SLICE + 1]) {
        const mac = hashOf(name).hmac(bytes(keyLength));
        expectNoLeftovers(architecture);
        for (const length of [0, block - 9, block, 3 * block + 1]) {
          const expected = toHex(hmac(peer, bytes(keyLength), bytes(length)));
          const stream = mac.begin();
          stream.update(bytes(length));
          expect([toHex(mac.run(bytes(length))), toHex(stream.finish())]).toEqual([expected, expected]);
        }
      }
      expectNoLeftovers(architecture);
    });

    test.each([
      [1, 1],
      [2, 130],
      [513, 16],
      [514, 16],
    ])('PBKDF2 agrees with noble for %i iterations and %i bytes', (c, dkLen) => {
      const [password, salt] = [bytes(c === 2 ? block + 1 : 9), bytes(c === 1 ? block - 3 : 20)];
      expect(runSteps(hashOf(name).pbkdf2(password, salt, c, dkLen))).toEqual(
        pbkdf2(peer, password, salt, { c, dkLen }),
      );
      expectNoLeftovers(architecture);
    });

    test('iterates as noble does', () => {
      let expected = bytes(peer.outputLen);
      for (let count = 0; count <= 514; count++, expected = peer(expected)) {
        if (count < 3 || count > 512)
          expect(runSteps(hashOf(name).iterate(bytes(peer.outputLen), count))).toEqual(expected);
      }
      expectNoLeftovers(architecture);
    });
  });

  test('interleaved streams, their clones and a paused derivation keep apart, and leave nothing between calls', () => {
    const length = fc.oneof(fc.nat(300), fc.integer({ min: SLICE - 300, max: SLICE + 300 }));
    const move = fc.record({ who: fc.nat(), length, start: fc.nat(99), clone: fc.boolean() });
    const starts = fc.array(fc.tuple(fc.constantFrom(...Object.keys(PEERS)), fc.boolean()), { minLength: 3 });
    const derived = pbkdf2(sha256, bytes(8), bytes(16), { c: 1100, dkLen: 40 });
    const property = fc.property(starts, fc.array(move, { minLength: 20 }), (chosen, moves) => {
      const pairs = chosen.map(([name, keyed], i) =>
        keyed
          ? [hashOf(name).hmac(bytes(i)).begin(), hmac.create(PEERS[name], bytes(i))]
          : [hashOf(name).begin(), PEERS[name].create()],
      );
      const derivation = hashOf('SHA-256').pbkdf2(bytes(8), bytes(16), 1100, 40);
      for (const [i, { who, length, start, clone }] of moves.entries()) {
        const pair = pairs[who % pairs.length];
        if (clone) pairs.push(pair.map((stream) => stream.clone()));
        for (const stream of pair) stream.update(bytes(length, start));
        if (i % 4 === 0 && i < 16) derivation.next();
      }
      expectNoLeftovers(architecture);
      for (const [ours, theirs] of pairs) expect(toHex(ours.finish())).toBe(toHex(theirs.digest()));
      expect(runSteps(derivation)).toEqual(derived);
    });
    fc.assert(property, { seed: 6, numRuns: 10 });
  });

  test('an abandoned derivation leaves nothing', () => {
    const derivation = hashOf('SHA-256').pbkdf2(bytes(8), bytes(16), 10_000, 32);
    expect(derivation.next().done).toBe(false);
    derivation.return();
    expectNoLeftovers(architecture);
  });
});
