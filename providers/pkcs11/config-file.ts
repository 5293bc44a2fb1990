// SunPKCS11's configuration format, as Java's PKCS#11 Reference Guide describes it.
import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { sep } from 'node:path';
import { fromHex, InvalidParameterException } from '../../src/index.js';
import type { Pkcs11AttributeRule } from './config.js';
import { quoted } from './errors.js';

const LARGEST_FILE = 2 ** 20;

/** Settings that tune the JDK's own workings, and have nothing to act on here. */
const IGNORED =
  /^(showInfo|keyStoreCompatibilityMode|explicitCancel|insertionCheckInterval|destroyTokenAfterLogout|cleaner\.(short|long)Interval|handleStartupErrors|allowSingleThreadedModules|omitInitialize|useEcX963Encoding|allowLegacy)$/;

// Each alternative starts differently and none nests, so that matching is linear.
const COMMENT = /"[^"\n]*"|(?<=^|\s)(?:#|\/\/)[^\n]*/g;
const SETTING = /\s*([\w.]+)\s*(?:\(([^()]*)\)\s*)?=[^\S\n]*(?:\s*\{([^{}]*)\}|([^\n]*))/y;
const ASSIGNMENT = /\s*(\w+)\s*=\s*("[^"\n]*"|[^\s"]+)/y;

type Fail = (problem: string) => never;

function decode(bytes: Buffer): string {
  // The text starts in ASCII, so a zero byte shows UTF-16 even without a byte-order mark.
  const encoding = bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] % 0xfe === 0 ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

function readText(path: string): string {
  let problem = `is larger than ${LARGEST_FILE} bytes`;
  try {
    if (statSync(path).size <= LARGEST_FILE) return decode(readFileSync(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    problem = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`;
  }
  throw new InvalidParameterException(`The PKCS#11 configuration file ${quoted(path)} ${problem}.`);
}

const unquote = (text: string): string => (/^".*"$/.test(text) ? text.slice(1, -1).replaceAll('\\\\', '\\') : text);

function expand(path: string, fail: Fail): string {
  const properties = new Map(Object.entries({ 'user.home': homedir(), 'user.dir': process.cwd(), '/': sep }));
  return path.replace(
    /\$\{([^${}]*)\}/g,
    (_, name) => properties.get(name) ?? fail(`the Java property ${quoted(name)} has no value here`),
  );
}

function toNumber(text: string, fail: Fail): bigint {
  return /^(\d{1,20}|0x[\da-f]{1,16})$/i.test(text) ? BigInt(text) : fail(`${quoted(text)} is not a whole number`);
}

function attributeValue(text: string, fail: Fail): Pkcs11AttributeRule['values'][string] {
  if (/^(true|false|null)$/i.test(text)) return JSON.parse(text.toLowerCase());
  if (/^0h([\da-f]{2})*$/i.test(text)) return fromHex(text.slice(2));
  return text.startsWith('"') ? unquote(text) : Number(toNumber(text, fail));
}

function attributeRule(head: string, body: string, fail: Fail): object {
  const parts = head.split(',').map((part) => (part.trim() === '*' ? undefined : part.trim()));
  if (parts.length !== 3) fail('attributes takes (operation, key class, key type)');
  const values: [string, unknown][] = [];
  for (let at = 0; at < body.length; at = ASSIGNMENT.lastIndex) {
    ASSIGNMENT.lastIndex = at;
    const [, name, value] = ASSIGNMENT.exec(body) ?? fail('an attribute is written as CKA_NAME = value');
    values.push([name, attributeValue(value, fail)]);
  }
  return { operation: parts[0], keyClass: parts[1], keyType: parts[2], values: Object.fromEntries(values) };
}

/** The settings of a file, or of the text itself if it starts with `--`. They are still to be checked. */
export function readConfig(source: string): object {
  const isInline = source.startsWith('--');
  const text = (isInline ? source.slice(2).replaceAll('\\n', '\n') : readText(source))
    .replace(/\r\n?/g, '\n')
    .replace(COMMENT, (match) => (match.startsWith('"') ? match : ''))
    .trimEnd();
  const settings = new Map<string, unknown>();
  const attributes: object[] = [];
  for (let at = 0; at < text.length; at = SETTING.lastIndex) {
    const fail: Fail = (problem) => {
      const line = text.slice(0, at + text.slice(at).search(/\S/)).split('\n').length;
      const where = isInline ? 'the PKCS#11 configuration' : quoted(source);
      throw new InvalidParameterException(`Line ${line} of ${where}: ${problem}.`);
    };
    SETTING.lastIndex = at;
    const [whole, key, head, block, rest = ''] = SETTING.exec(text) ?? fail('expected "setting = value"');
    if (whole.includes('\ufffd')) fail('it is not UTF-8 or UTF-16. Save the file as UTF-8');
    const value = unquote(rest.trim());
    if (value.startsWith('{')) fail('this { has no }');
    if (settings.has(key)) fail(`${key} is set twice`);
    if (key.startsWith('nss')) fail("NSS's own settings are not supported. Name a PKCS#11 module with library");
    // "compatibility" allows a key every use, which the defaults here already do for the uses that are offered.
    if (IGNORED.test(key) || (key === 'attributes' && value === 'compatibility')) continue;
    if (key === 'attributes') {
      attributes.push(attributeRule(head ?? '', block?.trim() ?? fail('attributes takes a { block }'), fail));
    } else if (block !== undefined) settings.set(key, block.match(/[^\s,]+/g) ?? []);
    else if (key === 'slot') settings.set(key, toNumber(value, fail));
    else if (key === 'slotListIndex') settings.set(key, Number(toNumber(value, fail)));
    else settings.set(key, key === 'library' ? expand(value, fail) : value);
  }
  return { ...Object.fromEntries(settings), attributes };
}
