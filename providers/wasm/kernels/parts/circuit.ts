// Boolean circuits over one byte, whose signals are known by their truth tables, with a search for short XOR layers.
import { times } from '../../generator/index.js';

/** A function from a byte to a bit: bit `x` is its value at `x`. */
export type Signal = bigint;

/** One gate, with the signal that it gives. */
export interface Gate {
  readonly op: 'and' | 'xor';
  readonly a: Signal;
  readonly b: Signal;
  readonly result: Signal;
}

/** The signal for the lowest bit of `value`. */
export function signal(value: (x: number) => number): Signal {
  return BigInt(`0b${times(256, (x) => value(255 - x) & 1).join('')}`);
}

/** The eight signals for the bits of `value`, lowest first. */
export function bitsOf(value: (x: number) => number): Signal[] {
  return times(8, (bit) => signal((x) => value(x) >> bit));
}

/** Gaussian elimination: each signal as a bit mask over the independent ones among those before it. */
function coordinatesOf(signals: readonly Signal[]): number[] {
  const basis: { rest: Signal; mask: number }[] = [];
  return signals.map((each) => {
    let [rest, mask] = [each, 0];
    for (const row of basis) if ((rest ^ row.rest) < rest) [rest, mask] = [rest ^ row.rest, mask ^ row.mask];
    if (!rest) return mask;
    const own = 1 << basis.length;
    basis.push({ rest, mask: mask ^ own });
    return own;
  });
}

/** A circuit while it is built. `random` gives a number below its argument, and breaks the search's ties. */
export class Circuit {
  readonly gates: Gate[] = [];
  readonly #random: (below: number) => number;

  constructor(random: (below: number) => number) {
    this.#random = random;
  }

  /** ANDs two lists of signals, pair by pair. */
  and(left: readonly Signal[], right: readonly Signal[]): Signal[] {
    return left.map((a, i) => this.#add({ op: 'and', a, b: right[i], result: a & right[i] }));
  }

  /**
   * Adds XOR gates until every target is there, and returns the sources with all that it added. It is greedy, after
   * the heuristic of Boyar and Peralta: each gate is one that brings the targets nearest, counted in further gates.
   */
  reach(sources: readonly Signal[], targets: readonly Signal[]): Signal[] {
    const signals = [...sources];
    const known = coordinatesOf([...sources, ...targets]);
    const wanted = known.splice(sources.length);
    // For each sum, the fewest known signals that add up to it.
    const terms = new Uint8Array(2 ** (32 - Math.clz32(Math.max(...known))));
    if (wanted.some((target) => target >= terms.length)) throw new Error('A target is no sum of the sources.');
    for (let sum = 1; sum < terms.length; sum++) terms[sum] = terms[sum >> 1] + (sum & 1);
    const learn = (added: number): void => {
      if (terms[added] === 1) return;
      for (let sum = 0; sum < terms.length; sum++) terms[sum] = Math.min(terms[sum], terms[sum ^ added] + 1);
    };
    known.forEach(learn);
    while (wanted.some((target) => terms[target] > 1)) {
      const [i, j] = this.#bestPair(known, wanted, terms);
      signals.push(this.#add({ op: 'xor', a: signals[i], b: signals[j], result: signals[i] ^ signals[j] }));
      known.push(known[i] ^ known[j]);
      learn(known[i] ^ known[j]);
    }
    return signals;
  }

  #bestPair(known: readonly number[], wanted: readonly number[], terms: Uint8Array): [number, number] {
    let best: [number, number][] = [];
    let lowest = Infinity;
    for (let i = 0; i < known.length; i++) {
      for (let j = 0; j < i; j++) {
        const sum = known[i] ^ known[j];
        if (terms[sum] < 2) continue;
        let cost = 0;
        for (const target of wanted) {
          const left = Math.min(terms[target], terms[target ^ sum] + 1);
          // Among equal totals, uneven distances are better: some target is then close.
          cost += target === sum ? -1e6 : 1000 * left - left * left;
        }
        if (cost < lowest) [best, lowest] = [[], cost];
        if (cost === lowest) best.push([i, j]);
      }
    }
    return best[this.#random(best.length)];
  }

  #add(gate: Gate): Signal {
    this.gates.push(gate);
    return gate.result;
  }
}
