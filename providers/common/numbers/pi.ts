/** arctan(1/x) · 2^bits, by binary splitting of its series. */
function arctanOfInverse(x: number, bits: number): bigint {
  const square = BigInt(-x * x);
  // The terms from `first` up to `end` add up to sum / (odd · power), on the scale of the term before them.
  const split = (first: number, end: number): [sum: bigint, odd: bigint, power: bigint] => {
    if (end - first === 1) return [1n, BigInt(2 * first + 1), first ? square : BigInt(x)];
    const [leftSum, leftOdd, leftPower] = split(first, (first + end) >> 1);
    const [rightSum, rightOdd, rightPower] = split((first + end) >> 1, end);
    return [leftSum * rightOdd * rightPower + rightSum * leftOdd, leftOdd * rightOdd, leftPower * rightPower];
  };
  const [sum, odd, power] = split(0, Math.ceil(bits / (2 * Math.log2(x))) + 1);
  return (sum << BigInt(bits)) / (odd * power);
}

const GUARD_BITS = 64;

/** ⌊2^bits π⌋, by Machin's formula. Blowfish and the Diffie-Hellman primes are made from these digits. */
export function scaledPi(bits: number): bigint {
  const wide = bits + GUARD_BITS;
  return (16n * arctanOfInverse(5, wide) - 4n * arctanOfInverse(239, wide)) >> BigInt(GUARD_BITS);
}
