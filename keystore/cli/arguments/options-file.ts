// keytool's -conf: a Java properties file whose `keytool.all` and `keytool.COMMAND` hold default options.
import { homedir, tmpdir, userInfo } from 'node:os';
import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeText } from '../../../providers/pkix/text/decode.js';
import { quote } from '../../../src/messages.js';
import { UsageError } from '../errors.js';
import { readTextFile } from '../io/read-file.js';
import { COMMAND_SYNONYMS, type CommandName } from './commands.js';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

function parseProperties(text: string): Map<string, string> {
  const properties = new Map<string, string>();
  let pending = '';
  for (const line of [...text.split(/\r\n|\r|\n/), '']) {
    if (!pending && /^\s*[#!]/.test(line)) continue;
    pending += line.trimStart();
    // An odd number of final backslashes continues the line.
    if (line.replaceAll('\\\\', '').endsWith('\\')) {
      pending = pending.slice(0, -1);
      continue;
    }
    const [, key, value] = /^([^\s=:]*)\s*[=:]?\s*(.*)$/s.exec(pending) as RegExpExecArray;
    const plain = value.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code?: string, letter = '') =>
      code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
    );
    properties.set(key, plain);
    pending = '';
  }
  return properties;
}

function expand(word: string, env: NodeJS.ProcessEnv): string {
  const known = new Map<string, () => string>([
    ['user.home', homedir],
    ['user.dir', () => process.cwd()],
    ['user.name', () => userInfo().username],
    ['java.io.tmpdir', tmpdir],
    ['file.separator', () => sep],
    ['/', () => sep],
  ]);
  return word.replace(/\$\{([^}]*)\}/g, (_, name: string) => {
    const value = known.get(name)?.() ?? (name.startsWith('env.') ? env[name.slice(4)] : undefined);
    if (typeof value !== 'string') throw new UsageError(`The options file uses ${quote(name)}, which is not set.`);
    return value;
  });
}

function pathOf(location: string): string {
  try {
    const path = location.startsWith('file:/') ? fileURLToPath(location) : location;
    if (!path.includes('\0')) return path;
  } catch {
    // Reported below.
  }
  throw new UsageError(`-conf takes a path or the URL of a local file, not ${quote(location)}.`);
}

/** The words that an options file adds ahead of a command's own. */
export function defaultArguments(location: string, command: CommandName, env: NodeJS.ProcessEnv): string[] {
  // What is not Unicode is ISO 8859-1, the encoding of Java's properties files.
  const properties = parseProperties(readTextFile(pathOf(location), 'options file', decodeText));
  const oldNames = Object.keys(COMMAND_SYNONYMS).filter((name) => COMMAND_SYNONYMS[name] === command);
  const text = ['all', ...oldNames, command].map((name) => properties.get(`keytool.${name}`) ?? '').join(' ');
  // No command line can hold one, so no flag is ready for it.
  if (text.includes('\0')) throw new UsageError('The options file has a NUL character in an option.');
  return (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    expand(word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'), env),
  );
}
