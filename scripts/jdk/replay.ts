import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Script } from '../../vectors/script/script.js';

const SOURCE: string = fileURLToPath(new URL('../../vectors/record/Replay.java', import.meta.url));
const CLASSES: string = fileURLToPath(new URL('../../.cache/java', import.meta.url));
const BOUNCY_CASTLE: string = process.env.BCPROV_JAR ?? '/usr/share/java/bcprov.jar';

let compiled = false;

/** Runs scripts on the JDK, and returns them with its results. */
export function replayOnJdk(scripts: readonly Script[]): Script[] {
  if (!compiled) {
    mkdirSync(CLASSES, { recursive: true });
    execFileSync('javac', ['-d', CLASSES, SOURCE], { stdio: 'inherit' });
    compiled = true;
  }
  const input = scripts
    .flatMap(({ type, javaProvider = 'JDK', steps }) => [`script ${type} ${javaProvider}`, ...steps])
    .join('\n');
  const output = execFileSync('java', ['-cp', [CLASSES, BOUNCY_CASTLE].join(delimiter), 'Replay'], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const answers = output.split(/^script .*\n/m).slice(1);
  return scripts.map((script, i) => ({ ...script, steps: answers[i].trimEnd().split('\n') }));
}
