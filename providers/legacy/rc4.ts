// RC4, which Java calls ARCFOUR. Its state is indexed by secrets, so this is not constant-time.
import type { CipherSpi, CipherVariant } from '../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { keyBytes, requireVariant } from '../common/cipher/inputs.js';
import { keyGenerator } from '../common/cipher/key-generator.js';
import type { KeyRules } from '../common/cipher/primitives.js';
import { range } from '../common/cipher/sizes.js';
import { refuseParams } from '../common/parameter-checks.js';
import { service } from '../common/service.js';

const NAME = 'ARCFOUR';

/** Words are faster here than bytes. The two indices follow the permutation. */
function schedule(key: Uint8Array): Int32Array {
  const state = new Int32Array(258);
  for (let i = 0; i < 256; i++) state[i] = i;
  for (let i = 0, j = 0; i < 256; i++) {
    const moved = state[i];
    j = (j + moved + key[i % key.length]) & 255;
    state[i] = state[j];
    state[j] = moved;
  }
  return state;
}

function run(state: Int32Array, input: Uint8Array): Uint8Array {
  const output = new Uint8Array(input.length);
  let i = state[256];
  let j = state[257];
  for (let at = 0; at < input.length; at++) {
    i = (i + 1) & 255;
    const first = state[i];
    j = (j + first) & 255;
    const second = state[j];
    state[i] = second;
    state[j] = first;
    output[at] = input[at] ^ state[(first + second) & 255];
  }
  state[256] = i;
  state[257] = j;
  return output;
}

function rc4Spi(): CipherSpi {
  const rules: KeyRules = { name: NAME, keySizes: range(5, 128), keyAlgorithms: [NAME, 'RC4'] };
  return {
    blockSize: 0,
    init(request) {
      refuseParams(request, NAME);
      const key = keyBytes(rules, request.key);
      if (!key) return undefined;
      return {
        unit: 1,
        nonceReuse: 'weak',
        outputSize: (length) => length,
        begin() {
          const state = schedule(key);
          const update = (input: Uint8Array): Uint8Array => run(state, input);
          return { update, final: update };
        },
      };
    },
  };
}

/** Every row that is built on RC4. */
export function rc4Services(): ServiceDefinition[] {
  const create = (variant: CipherVariant): CipherSpi => {
    requireVariant(NAME, variant, 'ECB');
    return rc4Spi();
  };
  // ARC4 is Bouncy Castle's name.
  const aliases = ['ARC4'];
  return [
    service('Cipher', NAME, create, { aliases, attributes: { SupportedModes: 'ECB', SupportedPaddings: 'NoPadding' } }),
    service('KeyGenerator', NAME, () => keyGenerator(NAME, { defaultBits: 128, bits: range(40, 1024) }), { aliases }),
  ];
}
