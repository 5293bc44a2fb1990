import { type Script, toToken } from '../script/script.js';

/** A token that stands as it is: a reference to a step, or a class. */
export class Ref {
  readonly token: string;

  constructor(token: string) {
    this.token = token;
  }
}

/** What a step can take. */
export type Argument = Ref | Uint8Array | string | number | bigint | boolean | null;

/** Java's `Name.class`. */
export const classOf = (name: string): Ref => new Ref(`@${name}`);

/** Builds one script, with seeded choices. */
export class ScriptWriter {
  readonly #steps: string[] = [];
  readonly #next: () => number;
  readonly script: Script;

  /** `next` gives numbers from 0 up to 1. */
  constructor(type: string, algorithm: string, next: () => number, javaProvider?: string) {
    this.#next = next;
    this.script = { type, algorithm, javaProvider, steps: this.#steps };
  }

  /** A call whose result is the same on every run. A string target is a class. */
  call(target: Ref | string, method: string, ...args: Argument[]): Ref {
    return this.#add(target, method, args, '=');
  }

  /** A call whose result is random, if `random` is true. */
  made(random: boolean, target: Ref | string, method: string, ...args: Argument[]): Ref {
    return this.#add(target, method, args, random ? '~' : '=');
  }

  /** `new Name(...)`. */
  create(name: string, ...args: Argument[]): Ref {
    return this.call(name, 'new', ...args);
  }

  /** `getInstance`, by default of the script's own engine and algorithm. */
  engine(type: string = this.script.type, algorithm: string = this.script.algorithm): Ref {
    return this.call(type, 'getInstance', algorithm);
  }

  /** Feeds `data`, of about `length` bytes, to an engine in random slices. */
  feed(engine: Ref, data: Argument, length: number, random = false): Ref {
    const cuts = Array.from({ length: this.int(0, 4) }, () => this.int(0, length)).sort((a, b) => a - b);
    return this.made(random, 'Script', 'feed', engine, data, ...cuts);
  }

  /** A whole number from `least` to `most`. */
  int(least: number, most: number): number {
    return least + Math.floor(this.#next() * (most - least + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.int(0, choices.length - 1)];
  }

  bytes(least: number, most = least): Uint8Array {
    return new Uint8Array(this.int(least, most)).map(() => this.int(0, 255));
  }

  /** Printable ASCII, which is all that Java's PBE keys take. */
  password(): string {
    return String.fromCharCode(...this.bytes(1, 20).map((byte) => 32 + (byte % 95)));
  }

  /** A SHA1PRNG with a random seed, which gives the same bytes on both sides. */
  seededRandom(): Ref {
    const random = this.engine('SecureRandom', 'SHA1PRNG');
    this.call(random, 'setSeed', this.bytes(1, 24));
    return random;
  }

  #add(target: Ref | string, method: string, args: Argument[], mark: string): Ref {
    const tokens = args.map((value) => (value instanceof Ref ? value.token : toToken(value)));
    this.#steps.push([target instanceof Ref ? target.token : target, method, ...tokens, mark].join(' '));
    return new Ref(`$${this.#steps.length - 1}`);
  }
}

/** Writes the steps that exercise one algorithm. */
export type Scenario = (writer: ScriptWriter, algorithm: string) => void;

/** Numbers from 0 up to 1, from a seed: Marsaglia's 32-bit xorshift. */
export function seededNumbers(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}
