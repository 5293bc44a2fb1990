// keytool's questions, word for word, since `expect` scripts wait for them.
import { CommandError } from '../errors.js';
import type { Terminal } from './terminal.js';

const ATTEMPTS = 3;
const SHORTEST_PASSWORD = 6;
const TOO_SHORT = `must be at least ${SHORTEST_PASSWORD} characters`;

/** The failure after repeated bad answers. */
export const tooManyFailures = (): CommandError => new CommandError('Too many failures - try later');

/** Asks for something that the command cannot do without. `flag` is the other way to give it. */
export async function askRequired(terminal: Terminal, prompt: string[], flag: string, hidden = false): Promise<string> {
  const answer = await terminal.ask(prompt, hidden);
  if (answer !== undefined) return answer;
  const ways = hidden && flag.startsWith('-') ? `${flag}, ${flag}:env or ${flag}:file` : flag;
  throw new CommandError(`${hidden ? 'No password' : 'No answer'} came on standard input. Use ${ways}.`);
}

/** Asks a question whose default answer is no. */
export async function confirm(terminal: Terminal, prompt: string[], flag = '-noprompt'): Promise<boolean> {
  for (let attempt = 0; attempt < 20; attempt++) {
    const answer = (await askRequired(terminal, prompt, flag)).trim();
    if (/^(y|yes|n|no|)$/i.test(answer)) return /^y/i.test(answer);
    terminal.note('Wrong answer, try again');
  }
  throw tooManyFailures();
}

/** Refuses a new password from a flag that is too short. `what` starts the message. */
export function checkNewPassword(password: string, what: string): string {
  if (password.length < SHORTEST_PASSWORD) throw new CommandError(`${what} ${TOO_SHORT}`);
  return password;
}

/** How to ask for a password that is being chosen. */
export interface NewPassword {
  readonly prompt: string[];
  readonly again: string;
  readonly flag: string;
  /** Starts the complaint about its length. */
  readonly what: string;
  /** What an empty answer, or none, stands for. */
  readonly fallback?: string;
  /** The password that it replaces. */
  readonly old?: string | null;
}

/** Asks for a new password twice. */
export async function askNewPassword(terminal: Terminal, question: NewPassword): Promise<string> {
  const { prompt, again, flag, what, fallback, old } = question;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const password = await (fallback === undefined
      ? askRequired(terminal, prompt, flag, true)
      : terminal.ask(prompt, true));
    if (!password && fallback !== undefined) return fallback;
    if (!password || password.length < SHORTEST_PASSWORD) terminal.note(`${what} is too short - ${TOO_SHORT}`);
    else if (password === old) terminal.note('Passwords must differ');
    else if (password === (await askRequired(terminal, [again], flag, true))) return password;
    else terminal.note("They don't match. Try again");
  }
  throw tooManyFailures();
}
