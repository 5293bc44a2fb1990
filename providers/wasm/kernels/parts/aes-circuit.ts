// The S-box and its inverse as circuits, through the tower GF(2^8) / GF(16) / GF(4). At each level, 1/y is y's
// conjugate over its norm, and the norm is a product of y's two coordinates plus terms that are linear in its bits.
import { times } from '../../generator/index.js';
import { affine, inverseOf, invert, multiply, power, subfield } from './aes-field.js';
import { bitsOf, Circuit, type Gate, type Signal, signal } from './circuit.js';

type Element = (x: number) => number;

/** Gates in the order in which they run, from the bits of a byte to the bits of its image. */
export interface Sbox {
  readonly inputs: readonly Signal[];
  readonly gates: readonly Gate[];
  readonly outputs: readonly Signal[];
}

/** The best that `scripts/search-aes-circuit.ts` found. A seed settles the bases and the ties, and any gives a true S-box. */
export const SEEDS = { encrypt: 359, decrypt: 1265 } as const;

const traceOf4 = (z: number): number => z ^ power(z, 2);
const traceOf16 = (z: number): number => traceOf4(z ^ power(z, 4));

/**
 * The bits that Karatsuba's method multiplies: for each of `parts`, a GF(4) coordinate's two bits and their sum.
 * With any three parts, the nine ANDs of two elements' forms span the bits of their product in GF(16).
 */
function forms(element: Element, parts: readonly number[]): Signal[] {
  return parts.flatMap((part) =>
    times(3, (k) => signal((x) => traceOf16(multiply(subfield(part + 5 * k), element(x))))),
  );
}

function generator(seed: number): (below: number) => number {
  let count = 0;
  return (below) => {
    let mixed = Math.imul(seed, 0x9e3779b1) + Math.imul(++count, 0x7f4a7c15);
    for (let i = 0; i < 3; i++) mixed = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
    return (mixed >>> 8) % below;
  };
}

/** The S-box or its inverse, without the constant. It gives up if the first layer takes over `mostAtTop` gates. */
export function deriveSbox(direction: keyof typeof SEEDS, seed: number, mostAtTop = Infinity): Sbox | undefined {
  const random = generator(seed);
  const circuit = new Circuit(random);
  const y: Element = direction === 'encrypt' ? (x) => x : inverseOf(affine);
  const inputs = bitsOf((x) => x);

  // The two factors differ by an element outside GF(16), so the coordinates are independent.
  const first = power(3, random(255));
  const factors = [first, multiply(first, power(3, 17 * random(15) + 1 + random(16)))];
  const parts = [0, 1, 2 + random(2)];
  const [a, b] = factors.map((factor) =>
    forms((x) => multiply(factor, y(x)) ^ power(multiply(factor, y(x)), 16), parts),
  );
  const linear = circuit.reach(inputs, [...a, ...b]);
  if (circuit.gates.length > mostAtTop) return undefined;

  const norm: Element = (x) => power(y(x), 17);
  const part = random(5);
  const [p, q] = [part, part + 1 + random(4)].map((each) => forms(norm, [each]));
  circuit.reach([...linear, ...circuit.and(a, b)], [...p, ...q]);

  // In GF(4), the inverse of the norm's norm, n^5, is its square.
  const turn = random(3);
  const e = times(3, (k) => signal((x) => traceOf4(multiply(subfield(5 * (k + turn)), power(norm(x), 10)))));
  circuit.reach([...p, ...q, ...circuit.and(p, q)], e);
  const scale = subfield(random(15));
  const d = forms((x) => multiply(scale, invert(norm(x))), parts);
  circuit.reach([...circuit.and(e, p), ...circuit.and(e, q)], d);

  const outputs = bitsOf((x) => (direction === 'encrypt' ? affine(invert(x)) : invert(y(x))));
  circuit.reach([...circuit.and(d, a), ...circuit.and(d, b)], outputs);
  return { inputs, gates: circuit.gates, outputs };
}
