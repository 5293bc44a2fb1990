import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';
import { words } from '../../cli/harness.js';

/** The JDK's keytool, called as `attemptJca` is. One JVM serves the calling file, so paths must be absolute. */
export function startKeytool() {
  const jvm = spawn(
    'java',
    [
      ...['-XX:+UseSerialGC', '-Duser.language=en', '-Dfile.encoding=UTF-8', '-Djava.security.manager=allow'],
      ...['--add-exports', 'java.base/sun.security.tools.keytool=ALL-UNNAMED'],
      fileURLToPath(new URL('KeytoolServer.java', import.meta.url)),
    ],
    { stdio: ['pipe', 'pipe', 'ignore'] },
  );
  const started = once(jvm, 'spawn');
  const replies = createInterface(jvm.stdout)[Symbol.asyncIterator]();
  afterAll(() => void jvm.kill());
  return async (line, { input = '' } = {}) => {
    await started;
    jvm.stdin.write(`${[input, ...words(line)].map((field) => Buffer.from(field).toString('base64')).join(',')}\n`);
    const { value } = await replies.next();
    if (!value) throw new Error('The JVM has ended.');
    const [status, out, err] = value.split(',');
    const bytes = Buffer.from(out, 'base64');
    return { status: Number(status), bytes, stdout: `${bytes}`, stderr: `${Buffer.from(err, 'base64')}` };
  };
}

/** Removes from either tool's output what differs on purpose: PEM's line ends, and the provider's name. */
export const comparable = (text) => text.replaceAll('\r\n', '\n').replace(/^Keystore provider: .*$/m, '');
