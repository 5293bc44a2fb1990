import { X500Principal } from '../../../providers/pkix/names/x500-principal.js';
import type { Context } from '../context.js';
import { askRequired, confirm, tooManyFailures } from '../io/prompts.js';

const QUESTIONS: readonly (readonly [string, string])[] = [
  ['CN', 'What is your first and last name?'],
  ['OU', 'What is the name of your organizational unit?'],
  ['O', 'What is the name of your organization?'],
  ['L', 'What is the name of your City or Locality?'],
  ['ST', 'What is the name of your State or Province?'],
  ['C', 'What is the two-letter country code for this unit?'],
];

/** The subject that `-dname` gives, if any. */
export function givenSubject({ options }: Context): X500Principal | undefined {
  const name = options.get('dname');
  return name === undefined ? undefined : new X500Principal(name);
}

/** Asks keytool's six questions until the name is confirmed. */
export async function askSubject({ terminal }: Context): Promise<X500Principal> {
  const answers = QUESTIONS.map(() => 'Unknown');
  for (let round = 0; round < 20; round++) {
    for (const [i, [, question]] of QUESTIONS.entries()) {
      answers[i] = (await askRequired(terminal, [question, `  [${answers[i]}]:  `], '-dname')) || answers[i];
    }
    const parts = QUESTIONS.map(([type], i) => `${type}=${answers[i].replace(/[,=+<>#;"\\ ]/g, '\\$&')}`);
    const subject = new X500Principal(parts.join(','));
    if (await confirm(terminal, [`Is ${subject} correct?`, '  [no]:  '], '-dname')) {
      terminal.note('');
      return subject;
    }
  }
  throw tooManyFailures();
}
