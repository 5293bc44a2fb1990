import { expect, test } from 'vitest';
import { kernelNames } from '../../providers/wasm/generator/catalogue.js';
import { loadedKernels } from '../../providers/wasm/loader.js';
import { describeEachBuild, expectNoLeftovers } from './builds.js';
import { answerOf, VECTORS } from './vectors/index.js';

describeEachBuild('known answers', (wasm, architecture) => {
  test('every kernel gives them, within 1 MiB, and leaves no key or message in its memory', () => {
    for (const vector of VECTORS) {
      expect(answerOf(vector, wasm()), vector.name).toBe(vector.expected);
      expectNoLeftovers(architecture);
    }
    expect(loadedKernels().size).toBe(kernelNames().length);
    for (const { bytes } of loadedKernels().values()) expect(bytes.length).toBeLessThanOrEqual(2 ** 20);
  });

  test('the search for leftovers finds a single byte', () => {
    VECTORS[0].run(wasm());
    const [{ bytes }] = loadedKernels().values();
    bytes[40] ^= 1;
    expect(() => expectNoLeftovers(architecture)).toThrow('address 40');
    bytes[40] ^= 1;
  });
});
