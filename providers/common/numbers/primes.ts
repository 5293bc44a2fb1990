import type { ModPow } from '../primitives.js';
import { stuckRandom } from '../random/draw.js';
import { platformRandom } from '../random/platform.js';
import type { Steps } from '../steps.js';
import { bitLength } from './integers.js';
import { randomBelow } from './random.js';

const SIEVE_LIMIT = 2 ** 14;

/** The small odd primes, in groups whose product is an exact Number, so that one bigint division serves a group. */
let groups: { product: bigint; primes: number[] }[] | undefined;

function smallPrimeGroups(): NonNullable<typeof groups> {
  const found = [{ product: 1n, primes: [] as number[] }];
  const composite = new Uint8Array(SIEVE_LIMIT);
  for (let prime = 3; prime < SIEVE_LIMIT; prime += 2) {
    if (composite[prime]) continue;
    for (let multiple = prime * prime; multiple < SIEVE_LIMIT; multiple += prime) composite[multiple] = 1;
    if (found[found.length - 1].product * BigInt(prime) > Number.MAX_SAFE_INTEGER)
      found.push({ product: 1n, primes: [] });
    found[found.length - 1].product *= BigInt(prime);
    found[found.length - 1].primes.push(prime);
  }
  return found;
}

function hasSmallFactor(candidate: bigint): boolean {
  groups ??= smallPrimeGroups();
  return groups.some(({ product, primes }) => {
    const rest = Number(candidate % product);
    return primes.some((prime) => rest % prime === 0);
  });
}

/** Miller-Rabin. The rounds suit a random candidate, not one that an adversary chose (FIPS 186-5, B.3.1). */
function* passesMillerRabin(candidate: bigint, modPow: ModPow): Steps<boolean> {
  const bits = bitLength(candidate);
  const minusOne = candidate - 1n;
  const twos = bitLength(minusOne & -minusOne) - 1;
  const rounds = bits >= 1024 ? 5 : bits >= 512 ? 8 : 40;
  for (let round = 0; round < rounds; round++) {
    yield;
    let value = modPow(randomBelow(platformRandom, minusOne - 1n) + 1n, minusOne >> BigInt(twos), candidate, bits);
    if (value === 1n) continue;
    for (let i = 1; i < twos && value !== minusOne; i++) value = (value * value) % candidate;
    if (value !== minusOne) return false;
  }
  return true;
}

/** The first prime among odd random candidates of `bits` bits. `draw` returns undefined for one that it rejects. */
export function* findPrime(bits: number, draw: () => bigint | undefined, modPow: ModPow): Steps<bigint> {
  // About one candidate in 0.35 * bits is prime.
  for (let attempt = 0; attempt < 200 * bits; attempt++) {
    const candidate = draw();
    if (candidate && !hasSmallFactor(candidate) && (yield* passesMillerRabin(candidate, modPow))) return candidate;
  }
  throw stuckRandom();
}
