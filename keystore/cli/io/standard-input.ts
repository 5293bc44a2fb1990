import type { Readable } from 'node:stream';
import { concatBytes } from '../../../src/bytes.js';
import { IOException } from '../../../src/exceptions.js';
import { checkLimit } from '../../../src/limits.js';
import { utf8 } from '../../../src/text.js';
import { CommandError } from '../errors.js';
import { unicodeText } from './read-file.js';

/** The part of `process.stdin` that the command uses. */
export interface InputStream extends Readable {
  isTTY?: boolean;
  setRawMode?(raw: boolean): unknown;
}

/** How long a question waits on a pipe that is open but silent, as a parent process often leaves it. */
const PIPE_PATIENCE_MILLISECONDS = 5000;

const [CONTROL_C, CONTROL_D, LINE_FEED, RETURN] = [3, 4, 10, 13];

/** Applies the erase and kill keys, which a terminal in raw mode passes on. */
function edited(typed: string): string {
  const kept: string[] = [];
  for (const key of typed) {
    if (key === '\x7f' || key === '\b') kept.pop();
    else if (key === '\x15') kept.length = 0;
    else kept.push(key);
  }
  return kept.join('');
}

function answerIn(bytes: Uint8Array): string {
  const text = unicodeText(bytes);
  if (text === undefined) throw new CommandError('The answer on standard input is not UTF-8 text.');
  return text;
}

/** Standard input, shared between the answers to questions and the data that may follow them. */
export class StandardInput {
  readonly #stream: InputStream;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #buffered: Uint8Array = new Uint8Array(0);
  #next: Promise<IteratorResult<Uint8Array>> | undefined;

  constructor(stream: InputStream) {
    this.#stream = stream;
    this.#chunks = stream[Symbol.asyncIterator]();
  }

  /** True if a person is typing. */
  get isTerminal(): boolean {
    return this.#stream.isTTY === true;
  }

  /** The next line, or undefined if none comes. `ask` runs once echo is off, so that no hidden key can show. */
  async line(hidden: boolean, ask: () => void): Promise<string | undefined> {
    const raw = hidden && this.isTerminal;
    if (raw) this.#stream.setRawMode?.(true);
    try {
      ask();
      const ends = this.isTerminal ? [LINE_FEED, RETURN, CONTROL_C, CONTROL_D] : [LINE_FEED];
      const findEnd = (): number => this.#buffered.findIndex((byte) => ends.includes(byte));
      // UTF-16 is read to its end and converted, since its line ends are not single bytes.
      const isUtf16 = (): boolean => !this.isTerminal && this.#buffered[0] >= 0xfe;
      while (findEnd() < 0 || isUtf16()) {
        const chunk = await this.#read(this.isTerminal ? undefined : PIPE_PATIENCE_MILLISECONDS);
        if (!chunk) break;
        this.#buffered = concatBytes([this.#buffered, chunk]);
        if (this.#buffered.length > 2 ** 20) throw new CommandError('Standard input holds no line to answer with.');
      }
      if (isUtf16()) this.#buffered = utf8(answerIn(this.#buffered));
      return this.#takeLine(findEnd(), raw);
    } finally {
      if (raw) this.#stream.setRawMode?.(false);
    }
  }

  /** Everything up to the end of the input. */
  async rest(): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let chunk: Uint8Array | undefined = this.#buffered; chunk; chunk = await this.#read()) {
      size += chunk.length;
      checkLimit('fileSize', size, "Standard input's size in bytes", IOException);
      chunks.push(chunk);
    }
    this.#buffered = new Uint8Array(0);
    return concatBytes(chunks);
  }

  /** Lets the process end although the other side stays open. */
  close(): void {
    this.#stream.destroy();
  }

  #takeLine(end: number, raw: boolean): string | undefined {
    const bytes = this.#buffered;
    if (bytes.length === 0) return undefined;
    const length = end < 0 ? bytes.length : end;
    this.#buffered = bytes.subarray(length + (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1));
    if (bytes[end] === CONTROL_C) {
      // Raw mode turns off the terminal's own signal, and a calling script must still see one.
      this.#stream.setRawMode?.(false);
      process.kill(process.pid, 'SIGINT');
      throw new CommandError('Interrupted.');
    }
    if (bytes[end] === CONTROL_D && end === 0) return undefined;
    const text = answerIn(bytes.subarray(0, length)).replace(/\r$/, '');
    return raw ? edited(text) : text;
  }

  /** The next chunk; undefined at the end, or once `patience` has run out. */
  async #read(patience?: number): Promise<Uint8Array | undefined> {
    this.#next ??= this.#chunks.next();
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<undefined>((resolve) => {
      if (patience) timer = setTimeout(resolve, patience, undefined);
    });
    const result = await Promise.race([this.#next, silence]).finally(() => clearTimeout(timer));
    if (result) this.#next = undefined;
    return result?.value;
  }
}
