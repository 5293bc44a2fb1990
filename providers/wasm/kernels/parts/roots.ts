/** The first primes. */
export function primes(count: number): bigint[] {
  const found: bigint[] = [];
  for (let n = 2n; found.length < count; n++) if (found.every((prime) => n % prime)) found.push(n);
  return found;
}

/** The root of `n` of this degree, times 2^bits, rounded down. FIPS 180-4 4.2 and 5.3 define their constants so. */
export function scaledRoot(n: bigint, degree: number, bits: number): bigint {
  const target = n << BigInt(bits * degree);
  let root = 0n;
  for (let bit = 1n << BigInt(bits + 8); bit; bit >>= 1n) if ((root | bit) ** BigInt(degree) <= target) root |= bit;
  return root;
}
