import { escapeControls } from '../../../src/messages.js';
import { type InputStream, StandardInput } from './standard-input.js';

/** The part of `process.stdout` that the command uses. */
export interface OutputStream {
  readonly isTTY?: boolean;
  write(data: string | Uint8Array): unknown;
}

/** What the command needs of `process`. */
export interface Host {
  readonly env: NodeJS.ProcessEnv;
  readonly stdin: InputStream;
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
}

const PROGRESS_MILLISECONDS = 1000;

// Text arrives as separate lines, so any control character within one, a line break too, came from outside.
function writeLines(stream: OutputStream, lines: readonly string[], end: string): void {
  const safe = stream.isTTY ? lines.map((line) => line.split('\t').map(escapeControls).join('\t')) : lines;
  if (lines.length > 0) stream.write(safe.join('\n') + end);
}

/** The command's standard streams. Results go to standard output, and all else to standard error. */
export class Terminal {
  readonly env: NodeJS.ProcessEnv;
  readonly #host: Host;
  readonly #warnings = new Set<string>();
  #input: StandardInput | undefined;

  constructor(host: Host) {
    this.#host = host;
    this.env = host.env;
  }

  /** Standard input, which is opened on first use. */
  get input(): StandardInput {
    this.#input ??= new StandardInput(this.#host.stdin);
    return this.#input;
  }

  /** True if a person reads standard output. */
  get showsOutput(): boolean {
    return this.#host.stdout.isTTY === true;
  }

  /** Prints a result. */
  print(lines: readonly string[]): void {
    writeLines(this.#host.stdout, lines, '\n');
  }

  /** Prints a result as JSON. */
  printJson(value: object): void {
    this.print(JSON.stringify(value, null, 2).split('\n').map(escapeControls));
  }

  /** Writes an encoded result as it is. */
  write(data: string | Uint8Array): void {
    this.#host.stdout.write(data);
  }

  /** Tells the user something. */
  note(...lines: string[]): void {
    writeLines(this.#host.stderr, lines, '\n');
  }

  /** Keeps a warning for the end, where keytool prints them. */
  readonly warn = (warning: string): void => {
    this.#warnings.add(warning);
  };

  /** Asks a question. Undefined means that no answer came. */
  async ask(lines: readonly string[], hidden = false): Promise<string | undefined> {
    const answer = await this.input.line(hidden, () => writeLines(this.#host.stderr, lines, ''));
    if (answer === undefined || (hidden && this.input.isTerminal)) this.note('');
    return answer;
  }

  /** Waits for slow work. After a second it shows a counter on a terminal, or else one line. */
  async withProgress<Result>(label: string, work: Promise<Result>): Promise<Result> {
    const { stderr } = this.#host;
    let seconds = 0;
    const timer = setInterval(() => {
      seconds++;
      if (stderr.isTTY) stderr.write(`\r${escapeControls(label)}... ${seconds} s`);
      else if (seconds === 1) this.note(`${label}...`);
    }, PROGRESS_MILLISECONDS);
    try {
      return await work;
    } finally {
      clearInterval(timer);
      if (seconds > 0 && stderr.isTTY) stderr.write('\r\x1b[K');
    }
  }

  /** Prints the warnings, and lets go of standard input. */
  close(): void {
    if (this.#warnings.size > 0) this.note('', 'Warning:', ...this.#warnings);
    this.#input?.close();
  }
}
