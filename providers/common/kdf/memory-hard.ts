// The checks and the rows of scrypt and Argon2, over a provider's arithmetic.
import { type ExceptionClass, InvalidKeySpecException } from '../../../src/exceptions.js';
import type { SecretKey } from '../../../src/keys/key.js';
import { checkLimit } from '../../../src/limits.js';
import { typeName } from '../../../src/messages.js';
import { Argon2KeySpec, type MemoryHardKeySpec, ScryptKeySpec } from '../../../src/specs/memory-hard.js';
import type { Task } from '../../../src/spi/operation.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { utf8 } from '../../../src/text.js';
import { service } from '../service.js';
import { type Steps, stepsTask } from '../steps.js';
import { DerivedKey } from './derived-key.js';

/** So that settings which fill the limit exactly, such as N = 2^18 and r = 8, pass with their few extra blocks. */
const MEMORY_SLACK = 2 ** 20;

/** scrypt's settings, by RFC 7914's names. */
export interface ScryptCost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

/** A derivation from checked settings. `length` is in bytes. */
export type MemoryHard<Settings> = (
  password: Uint8Array,
  salt: Uint8Array,
  settings: Settings,
  length: number,
) => Steps<Uint8Array>;

/** All the bytes that scrypt needs. */
export function scryptMemory({ N, r, p }: ScryptCost): number {
  return 128 * r * (N + p + 2);
}

/** What is wrong with scrypt's settings by RFC 7914, as a clause. */
export function scryptProblem({ N, r, p }: ScryptCost): string | undefined {
  if (!Number.isSafeInteger(N) || N < 2 || 2 ** Math.round(Math.log2(N)) !== N)
    return "scrypt's N is not a power of two above 1";
  if (![r, p].every((each) => Number.isInteger(each) && each > 0))
    return "scrypt's r or p is not a positive whole number";
  if (N >= 2 ** Math.min(16 * r, 31)) return `scrypt's N is too large for r = ${r}`;
  return 128 * r * p >= 2 ** 31 ? `scrypt's p is too large for r = ${r}` : undefined;
}

/** Refuses settings past the memory limit. */
export function checkScryptMemory(cost: ScryptCost, Exception: ExceptionClass): void {
  const bytes = Math.max(128 * cost.r * cost.N, scryptMemory(cost) - MEMORY_SLACK);
  checkLimit('kdfMemory', bytes, "scrypt's memory in bytes", Exception);
}

function keyTask<Settings>(
  name: string,
  spec: MemoryHardKeySpec,
  { leastBits, iterations, threaded }: { leastBits: number; iterations: number; threaded: boolean },
  derive: MemoryHard<Settings>,
  settings: Settings,
): Task<SecretKey> {
  const [password, salt, bits] = [spec.getPassword(), spec.getSalt(), spec.getKeyLength()];
  if ((bits | 0) !== bits || bits < leastBits) {
    throw new InvalidKeySpecException(`${name} needs a key length of at least ${leastBits} bits.`);
  }
  return stepsTask(function* () {
    return new DerivedKey(name, yield* derive(utf8(password), salt, settings, bits >> 3), {
      password,
      salt,
      iterations,
    });
  }, !threaded);
}

/** The SecretKeyFactory `SCRYPT`. `threaded` is as in `Hash`. */
export function scryptService(derive: MemoryHard<ScryptCost>, threaded = false): ServiceDefinition {
  return service('SecretKeyFactory', 'SCRYPT', () => ({
    generateSecret(spec) {
      if (!(spec instanceof ScryptKeySpec)) {
        throw new InvalidKeySpecException(`SCRYPT needs a ScryptKeySpec, got ${typeName(spec)}.`);
      }
      const cost = { N: spec.getCostParameter(), r: spec.getBlockSize(), p: spec.getParallelizationParameter() };
      const problem = scryptProblem(cost);
      if (problem) throw new InvalidKeySpecException(`${problem}.`);
      checkScryptMemory(cost, InvalidKeySpecException);
      return keyTask('SCRYPT', spec, { leastBits: 8, iterations: 0, threaded }, derive, cost);
    },
  }));
}

/** RFC 9106 3.1. */
function checkArgon2(spec: Argon2KeySpec): void {
  const [iterations, lanes, memory] = [spec.getIterations(), spec.getParallelism(), spec.getMemory()];
  const rules: [boolean, string][] = [
    [
      [iterations, lanes, memory].every((each) => each > 0 && (each | 0) === each),
      'positive whole numbers for its iterations, memory and parallelism',
    ],
    [[0, 1, 2].includes(spec.getVariant()), 'the variant ARGON2_d, ARGON2_i or ARGON2_id'],
    [[0x10, 0x13].includes(spec.getVersion()), 'the version ARGON2_VERSION_10 or ARGON2_VERSION_13'],
    [spec.getSalt().length >= 8, 'a salt of at least 8 bytes'],
    [memory >= 8 * lanes, 'at least 8 KiB of memory for each lane'],
  ];
  const broken = rules.find(([holds]) => !holds);
  if (broken) throw new InvalidKeySpecException(`Argon2 needs ${broken[1]}.`);
  checkLimit('kdfMemory', 1024 * memory, "Argon2's memory in bytes", InvalidKeySpecException);
  if (memory >= 2 ** 22) throw new InvalidKeySpecException('Argon2 can use less than 4 GiB of memory here.');
}

/** The SecretKeyFactory `ARGON2`. */
export function argon2Service(derive: MemoryHard<Argon2KeySpec>): ServiceDefinition {
  return service('SecretKeyFactory', 'ARGON2', () => ({
    generateSecret(spec) {
      if (!(spec instanceof Argon2KeySpec)) {
        throw new InvalidKeySpecException(`ARGON2 needs an Argon2KeySpec, got ${typeName(spec)}.`);
      }
      checkArgon2(spec);
      return keyTask(
        'ARGON2',
        spec,
        { leastBits: 32, iterations: spec.getIterations(), threaded: false },
        derive,
        spec,
      );
    },
  }));
}
