// Looks for seeds that give short AES S-box circuits, and prints each that is as good as the best so far.
// Usage: npx tsx scripts/search-aes-circuit.ts [FIRST [COUNT]]
import { deriveSbox } from '../providers/wasm/kernels/parts/aes-circuit.js';

// A long first layer rarely leads to a short circuit, and it is by far the quickest layer to try.
const MOST_AT_TOP = 20;

const [first = 1, count = 10_000]: number[] = process.argv.slice(2).map(Number);
for (const direction of ['encrypt', 'decrypt'] as const) {
  let fewest = Infinity;
  for (let seed = first; seed < first + count; seed++) {
    const gates = deriveSbox(direction, seed, MOST_AT_TOP)?.gates.length;
    if (gates === undefined || gates > fewest) continue;
    fewest = gates;
    console.log(`${direction}: seed ${seed} gives ${gates} gates`);
  }
}
