// FIPS 202. Lane (x, y) has the index x + 5y.
import {
  defineKernel,
  forRange,
  type I32,
  type I64,
  i32,
  i64,
  type KernelModule,
  littleEndian,
  local,
  pinned,
  times,
} from '../generator/index.js';
import { type HashMemory, writeHash } from './parts/hash-frame.js';

interface Tuning {
  /** Where the lanes stay from round to round. */
  readonly lanes: 'memory' | 'locals';
  /** Whether some lanes are kept inverted, which spares χ most of its NOTs where there is no AND-NOT instruction. */
  readonly inverted: boolean;
}

/** The lanes that the Keccak team's "lane complementing" keeps inverted. */
const INVERTED: readonly number[] = [1, 2, 8, 12, 17, 20];

/** The ARM64 report counts bytes at the rate of SHA3-256. */
const RATE = 136;

/** FIPS 202 3.2.5. */
function roundConstants(): bigint[] {
  let register = 1;
  return times(24, () => {
    let constant = 0n;
    for (let j = 0; j < 7; j++) {
      constant |= BigInt(register & 1) << BigInt(2 ** j - 1);
      register = (register << 1) ^ ((register >> 7) * 0x171);
    }
    return constant;
  });
}

/** FIPS 202 3.2.2: each lane's rotation. */
function rotations(): number[] {
  const offsets = times(25, () => 0);
  for (let t = 0, x = 1, y = 0; t < 24; t++, [x, y] = [y, (2 * x + 3 * y) % 5]) {
    offsets[x + 5 * y] = (((t + 1) * (t + 2)) / 2) % 64;
  }
  return offsets;
}

/** A lane, and whether its bits are the inverse of the true ones. */
interface Lane {
  readonly bits: I64;
  readonly inverted: boolean;
}

const not = (x: I64): I64 => i64.xor(x, -1);

/** χ on a row with some lanes inverted, to give results inverted as `wanted` says, if one NOT on `spare` will do. */
function chiWithOneNot(row: readonly Lane[], wanted: readonly boolean[], spare: number): I64[] | undefined {
  const negated = local(not(row[spare].bits));
  const lane = (x: number, inverted: boolean): I64 | undefined => {
    if (row[x % 5].inverted === inverted) return row[x % 5].bits;
    return x % 5 === spare ? negated : undefined;
  };
  const results = wanted.flatMap((inverted, x) => {
    // ~b & c is the inverse of b | ~c.
    for (const useOr of [false, true]) {
      const [a, b, c] = [lane(x, inverted !== useOr), lane(x + 1, !useOr), lane(x + 2, useOr)];
      if (a && b && c) return [i64.xor((useOr ? i64.or : i64.and)(b, c), a)];
    }
    return [];
  });
  return results.length === 5 ? results : undefined;
}

function chi(row: readonly Lane[], wanted: readonly boolean[]): I64[] {
  if (!wanted.includes(true)) {
    const masks = times(5, (x) => pinned(i64.and(row[(x + 2) % 5].bits, not(row[(x + 1) % 5].bits))));
    return masks.map((mask, x) => i64.xor(mask, row[x].bits));
  }
  // The assembler drops the NOTs of the attempts that go unused.
  const results = times(5, (spare) => chiWithOneNot(row, wanted, spare)).find(Boolean);
  if (!results) throw new Error('These inverted lanes need more than one NOT in a row.');
  return results;
}

/** Row by row, so that an in-order core always has independent work. */
function paritiesOf(lanes: readonly I64[]): I64[] {
  let parities = lanes.slice(0, 5);
  for (let y = 1; y < 5; y++) parities = parities.map((parity, x) => pinned(i64.xor(parity, lanes[x + 5 * y])));
  return parities;
}

/** One round, from the lanes and their columns' parities. `write` gets each new lane as soon as it is known. */
function round(
  tuning: Tuning,
  { lanes, parities, constant }: { lanes: readonly I64[]; parities: readonly I64[]; constant: I64 },
  write: (lane: number, bits: I64) => void,
): void {
  const offsets = rotations();
  const inverted = tuning.inverted ? INVERTED : [];
  const theta = times(5, (x) => local(i64.xor(parities[(x + 4) % 5], i64.rotl(parities[(x + 1) % 5], 1))));
  for (let y = 0; y < 5; y++) {
    const sources = times(5, (x) => ((x + 3 * y) % 5) + 5 * x);
    const mixed = sources.map((source) => pinned(i64.xor(lanes[source], theta[source % 5])));
    const row = sources.map((source, x): Lane => {
      // θ mixes in the two neighbouring columns, and with them each of their inversions.
      const flips = inverted.filter((lane) => lane === source || [1, 4].includes((lane + 25 - source) % 5));
      return {
        bits: pinned(source ? i64.rotl(mixed[x], offsets[source]) : mixed[x]),
        inverted: flips.length % 2 === 1,
      };
    });
    const wanted = times(5, (x) => inverted.includes(x + 5 * y));
    for (const [x, bits] of chi(row, wanted).entries()) write(x + 5 * y, x + y ? bits : i64.xor(bits, constant));
  }
}

const lanesAt = (address: number): I64[] => times(25, (lane) => i64.load(address, 8 * lane));

/** Loops over the 24 rounds, two to a pass. */
function eachRound(module: KernelModule, write: (constant: I64, odd: boolean) => void): void {
  const constants = module.constant(littleEndian(roundConstants(), 8));
  forRange({ to: 24 * 8, step: 16, hot: { name: 'two rounds', bytes: RATE / 12 } }, (at) => {
    times(2, (i) => write(i64.load(at, constants + 8 * i), i === 1));
  });
}

/** The lanes go back and forth between two arrays, and only the parities stay in registers. */
function permuteInMemory(module: KernelModule, tuning: Tuning, { state, scratch }: HashMemory): void {
  const parities = paritiesOf(lanesAt(state)).map((parity) => local(parity));
  eachRound(module, (constant, odd) =>
    round(tuning, { lanes: lanesAt(odd ? scratch : state), parities, constant }, (lane, value) => {
      const bits = local(value);
      i64.store(odd ? state : scratch, 8 * lane, bits);
      parities[lane % 5].set(lane < 5 ? bits : i64.xor(parities[lane % 5], bits));
    }),
  );
}

function permuteInLocals(module: KernelModule, tuning: Tuning, { state }: HashMemory): void {
  const current = lanesAt(state).map((bits) => local(bits));
  eachRound(module, (constant) => {
    const lanes = current.map((bits) => local(bits));
    round(tuning, { lanes, parities: paritiesOf(lanes), constant }, (lane, bits) => current[lane].set(bits));
  });
  for (const [lane, bits] of current.entries()) i64.store(state, 8 * lane, bits);
}

function absorb(module: KernelModule, tuning: Tuning, memory: HashMemory, from: I32, to: I32, rate: I32): void {
  const { state } = memory;
  const invert = (): void => {
    for (const lane of tuning.inverted ? INVERTED : []) i64.store(state, 8 * lane, not(i64.load(state, 8 * lane)));
  };
  invert();
  forRange({ from, to, step: rate, hot: { name: 'block', bytes: RATE } }, (block) => {
    forRange({ to: rate, step: 8, hot: { name: 'lane of input', bytes: 8 } }, (at) =>
      i64.store(at, state, i64.xor(i64.load(at, state), i64.load(i32.add(block, at)))),
    );
    (tuning.lanes === 'memory' ? permuteInMemory : permuteInLocals)(module, tuning, memory);
  });
  invert();
}

/** SHA-3 and SHAKE. */
export default defineKernel<Tuning>(
  { x64: { lanes: 'memory', inverted: true }, arm64: { lanes: 'locals', inverted: false } },
  (module, tuning) => {
    writeHash(module, {
      stateLength: 200,
      scratchLength: 200,
      compress: (memory, from, to, rate) => absorb(module, tuning, memory, from, to, rate),
    });
    module.reserve('zeros', 200);
  },
);
