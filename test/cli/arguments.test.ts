// biome-ignore-all lint/suspicious/noTemplateCurlyInString: options files use the same syntax
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../keystore/cli/arguments/commands.js';
import { FLAGS } from '../../keystore/cli/arguments/flags.js';
import { parseArguments } from '../../keystore/cli/arguments/parse.js';
import { CommandError, UsageError } from '../../keystore/cli/errors.js';
import { parseExtensions } from '../../keystore/cli/issuing/extensions.js';
import { parseStartDate } from '../../keystore/cli/issuing/validity.js';
import { JcaException } from '../../src/exceptions.js';
import { ROOT } from '../support/tools.js';
import { attemptJca, FIXTURES, failure, inEmptyFolder, jca, open, words } from './harness.js';

inEmptyFolder();

const parse = (line, env = {}) => parseArguments(words(line), { env, warn() {} });

test.each([
  '-GenKey -KEYSTORE a -storepass b=c -v',
  '--genkeypair --keystore a --storepass b=c --verbose',
  '--key-store=a --gen-key-pair --store-pass=b=c --v',
  '-genkeypair -destkeystore a --storepass:env=SECRET -v',
])('%s is one spelling of the same command', (line) => {
  const options = parse(line, { SECRET: 'b=c' });
  expect(options.command).toBe('genkeypair');
  expect(options.settings.map(Object.values)).toEqual([
    ['keystore', 'a'],
    ['storepass', 'b=c'],
    ['v', ''],
  ]);
});

test.each([
  ['-lst', /Illegal option: {2}-lst\. Did you mean -list/],
  ['list', 'Did you mean -list'],
  ['-list -keystroe a', 'Did you mean -keystore'],
  ['-list -alias', 'Command option -alias needs an argument.'],
  ['-list -delete', 'Only one command is allowed: both -list and -delete were specified.'],
  ['-alias a', 'no command provided'],
  ['-list -v -rfc', 'Must not specify both -v and -rfc'],
  ['-list -days 3', '-list does not take -days'],
  ['-list -J-Xmx1g', /^-J-Xmx1g .* only makes sense in a JVM/],
  ['-genkeypair -J-Dkeystore.pkcs12.legacy', 'Use -profile legacy'],
  ['-list -providerpath bc.jar', /^-providerpath .* JVM/],
  ['-list -providerclass org.bouncycastle.jce.provider.BouncyCastleProvider', /^-providerclass .* JVM/],
  ['-printcert -jarfile a.jar', /^-jarfile needs a JVM/],
  ['-list -storepass:env UNSET', 'Cannot find environment variable: UNSET'],
  ['-list -storepass:file absent', 'Cannot find file: absent'],
  ['-list -cacerts -keystore a', 'cannot be used with the -cacerts option'],
  ['-list -storetype PKCS11 -keystore a', '-keystore must be NONE'],
  ['-list -storetype PKCS11', 'Name the token with -addprovider SunPKCS11'],
  ['-genseckey -keyalg AES @NONE', 'needs a file'],
  ['-genkeypair -keyalg EC -validity 1y', '-validity takes a whole number of days'],
  ['-genkeypair -keyalg EC -validity 9999999', 'years 1 to 9999'],
  ['-list -conf file:/%', '-conf takes a path'],
  ['-list -conf file:/%00', '-conf takes a path'],
  ['-list -limit iteration=5', 'Did you mean iterations'],
])('%s is refused', async (line, message) => {
  expect(await failure(line)).toMatch(message);
});

test.each(['-list -storepass two hunter2', '-list --storpass=hunter2', '-list -storepass:hunter2 x', '-J-Dpw=hunter2'])(
  '%s does not echo the secret',
  async (line) => expect(await failure(line)).not.toContain('hunter2'),
);

test('usage goes to standard error, and each command has help whose examples parse', async () => {
  expect(await jca('')).toMatchObject({ stdout: '', stderr: expect.stringContaining(' -importkeystore ') });
  writeFileSync('password.txt', 'x');
  for (const command of Object.keys(COMMANDS)) {
    const examples = (await jca(`-${command} --help`)).stdout.split('Examples:')[1].trim().split('\n');
    for (const example of examples) {
      expect(parse(words(example.replaceAll('"', "'")).slice(1), { STORE_PASSWORD: 'x' }).command).toBe(command);
    }
  }
});

test('the manual names every command, and every flag that keytool lacks', () => {
  const manual = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8');
  const added = Object.keys(FLAGS).filter((flag) => FLAGS[flag].added);
  expect([...Object.keys(COMMANDS), ...added].filter((name) => !manual.includes(`\`-${name}`))).toEqual([]);
});

describe('a password file', () => {
  const password = ' pässwörd ';
  test.each(
    Object.entries({
      plain: password,
      LF: `${password}\nmore`,
      CRLF: `${password}\r\n`,
      'a byte-order mark': `\ufeff${password}\r\n`,
      'UTF-16LE': Buffer.from(`\ufeff${password}\r\n`, 'utf16le'),
      'UTF-16BE': Buffer.from(`\ufeff${password}\r\n`, 'utf16le').swap16(),
      'UTF-16 with no mark': Buffer.from(password, 'utf16le'),
    }),
  )('%s', (_, content) => {
    writeFileSync('password', content);
    expect(parse('-storepass:file password').get('storepass')).toBe(password);
  });

  test('in a legacy code page is not guessed at', async () => {
    writeFileSync('password', password, 'latin1');
    expect(await failure('-list -storepass:file password')).toContain('Save it as UTF-8');
  });
});

describe('a password on standard input', () => {
  const create = '-genseckey -keyalg AES -keystore a.p12';

  test('may be UTF-16', async () => {
    await jca(create, { input: Buffer.from('\ufeffpässwörd\r\npässwörd\r\n', 'utf16le') });
    expect(open('a.p12', 'pässwörd').size()).toBe(1);
  });

  test('in a legacy code page is not guessed at', async () => {
    expect(await failure(create, { input: Buffer.from('pässwörd\npässwörd\n', 'latin1') })).toContain('not UTF-8');
  });
});

test('-conf may be in ISO 8859-1', () => {
  writeFileSync('options', 'keytool.all=-alias clé', 'latin1');
  expect(parse('-list -conf options').get('alias')).toBe('clé');
});

test('-conf cannot bring in a NUL', async () => {
  writeFileSync('options', 'keytool.all=-keystore a\\u0000');
  expect(await failure('-list -conf options')).toContain('NUL character');
});

test('-conf gives defaults that the command line overrides', () => {
  const lines = [
    '# note',
    'keytool.all = -keystore ${env.DIR}/a -alias a',
    'keytool.genkey: -dname "CN=a b" \\',
    '  -keyalg EC',
  ];
  writeFileSync('options', `\ufeff${lines.join('\r\n')}`);
  const options = parse('-genkeypair -alias b -conf options', { DIR: 'x y' });
  expect(['keystore', 'alias', 'dname', 'keyalg'].map((flag) => options.get(flag))).toEqual([
    'x y/a',
    'b',
    'CN=a b',
    'EC',
  ]);
  expect(parse('-list -conf options', { DIR: 'x' }).has('keyalg')).toBe(false);
});

test.each([
  ['2020/02/03 04:05:06', [2020, 1, 3, 4, 5, 6]],
  ['2020/02/03', [2020, 1, 3, 10, 20, 30]],
  ['04:05:06', [2024, 0, 31, 4, 5, 6]],
  ['+1m', [2024, 1, 29, 10, 20, 30]],
  ['-1y+2m-3d+4H+5M-6S', [2023, 2, 28, 14, 25, 24]],
])('-startdate %s', (text, fields) => {
  expect(parseStartDate(text, new Date(2024, 0, 31, 10, 20, 30))).toEqual(new Date(...fields));
});

describe('any arguments', { timeout: 0 }, () => {
  const runs = (count) => ({ seed: 5, numRuns: Math.ceil((count * Number(process.env.FUZZ_RUNS ?? 100)) / 100) });
  const junk = fc.string({ unit: fc.constantFrom(...'ab019=:,+-#"\\ \n\x1bé😀'), maxLength: 8 });
  const isOurs = (error) => [UsageError, CommandError, JcaException].some((Class) => error instanceof Class);

  test('a value arrives as it was given, in either spelling', () => {
    const flag = fc.constantFrom(...Object.keys(FLAGS).filter((name) => FLAGS[name].value));
    const property = fc.property(flag, fc.string({ unit: 'binary' }), (name, value) => {
      expect(parse([`-${name}`, value]).get(name)).toBe(value);
      expect(parse([`--${name}=${value}`]).get(name)).toBe(value);
    });
    fc.assert(property, runs(200));
  });

  test('any words, in an options file or not, parse or throw one of our errors', () => {
    const pieces = [
      '-',
      '--',
      '-list',
      '-alias',
      '-storepass',
      ':env',
      '=',
      ' ',
      "'",
      '${',
      '}',
      'env.',
      '%',
      '\\u',
      '\\\n',
    ];
    const word = fc.array(fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...pieces) }, junk), { maxLength: 4 });
    const property = fc.property(
      fc.array(
        word.map((parts) => parts.join('')),
        { maxLength: 4 },
      ),
      (line) => {
        writeFileSync('options', `keytool.all=${line.join(' ')}`);
        for (const given of [
          line,
          '-list -conf options',
          ['-list', '-conf', `${pathToFileURL('options')}${line[0]}`],
        ]) {
          try {
            parse(given);
          } catch (error) {
            if (!isOurs(error)) throw error;
          }
        }
      },
    );
    fc.assert(property, runs(100));
  });

  test('-ext and -startdate parse, or throw one of our errors', () => {
    const pieces =
      'bc ku eku san aia crl honored 1.2.3 1.99 = = : , c dns: ip: uri: oid: email: ocsp: all ca:true 1 :: / +1d 2020/01/01';
    const text = fc.array(fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...pieces.split(' ')) }, junk), {
      maxLength: 6,
    });
    const head = fc.constantFrom('', 'san=', 'san=ip:', 'san=oid:', 'aia=', 'eku=', 'bc=', 'honored=');
    const property = fc.property(head, text, (start, parts) => {
      for (const read of [(value) => parseExtensions([value]), (value) => parseStartDate(value, new Date())]) {
        try {
          read(start + parts.join(''));
        } catch (error) {
          if (!isOurs(error)) throw error;
        }
      }
    });
    fc.assert(property, runs(1000));
  });

  test('a command succeeds or fails cleanly, and a failure changes nothing', async () => {
    // These would reach beyond the test's folder.
    const flags = Object.keys(FLAGS).filter((name) => !/sslserver|provider|cacerts|keystore|limit/.test(name));
    const value = fc.oneof(
      junk,
      fc.constantFrom('server', 'trusted', 'secret', 'EC', 'AES', 'JKS', 'CN=a', 'changeit', 'in.pem'),
    );
    const setting = fc
      .tuple(fc.constantFrom(...flags), value)
      .map(([name, text]) => (FLAGS[name].value ? [`-${name}`, text] : [`-${name}`]));
    const line = fc.tuple(fc.constantFrom(...Object.keys(COMMANDS)), fc.array(setting, { maxLength: 4 }));
    const original = readFileSync(join(FIXTURES, 'store.p12'));
    const property = fc.asyncProperty(line, async ([command, settings]) => {
      writeFileSync('a.p12', original);
      copyFileSync(join(FIXTURES, 'extensions.pem'), 'in.pem');
      const { status, stderr } = await attemptJca([...words(`-${command} @a.p12 -debug`), ...settings.flat()], {
        tty: true,
      });
      expect(stderr).not.toMatch(/TypeError|RangeError|ReferenceError/);
      expect(stderr).not.toContain('\x1b');
      if (status !== 0) expect(readFileSync('a.p12').equals(original)).toBe(true);
    });
    await fc.assert(property, runs(40));
  });
});
