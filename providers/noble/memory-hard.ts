import { argon2d, argon2dAsync, argon2i, argon2iAsync, argon2id, argon2idAsync } from '@noble/hashes/argon2.js';
import { scrypt, scryptAsync } from '@noble/hashes/scrypt.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { argon2Service, scryptMemory, scryptService } from '../common/kdf/memory-hard.js';
import { perform, type Steps } from '../common/steps.js';

type Derive<Options, Result> = (password: Uint8Array, salt: Uint8Array, options: Options) => Result;

/** Noble slices its async calls itself. An abort stops one through its progress callback. */
function steps<Options>(
  [run, runAsync]: readonly [Derive<Options, Uint8Array>, Derive<Options, Promise<Uint8Array>>],
  password: Uint8Array,
  salt: Uint8Array,
  options: Options,
): Steps<Uint8Array> {
  return perform({
    run: () => run(password, salt, options),
    runAsync: (signal) => runAsync(password, salt, { ...options, onProgress: () => signal?.throwIfAborted() }),
  });
}

/** scrypt and Argon2. Our own limit has been applied, so noble's is set out of the way. */
export function memoryHardServices(): ServiceDefinition[] {
  const variants = [
    [argon2d, argon2dAsync],
    [argon2i, argon2iAsync],
    [argon2id, argon2idAsync],
  ] as const;
  return [
    scryptService((password, salt, cost, dkLen) =>
      steps([scrypt, scryptAsync], password, salt, { ...cost, dkLen, maxmem: scryptMemory(cost) + dkLen }),
    ),
    argon2Service((password, salt, spec, dkLen) =>
      steps(variants[spec.getVariant()], password, salt, {
        t: spec.getIterations(),
        m: spec.getMemory(),
        p: spec.getParallelism(),
        version: spec.getVersion(),
        key: spec.getSecret() ?? undefined,
        personalization: spec.getAdditional() ?? undefined,
        dkLen,
        maxmem: 2 ** 32 - 1,
      }),
    ),
  ];
}
