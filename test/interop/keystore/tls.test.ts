import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { KeyStore, toTlsOptions } from 'jca-ts';
import { expect, onTestFinished, test } from 'vitest';
import { chainOf, fixturePath, newStore, PASSWORD, privateKey } from '../../keystore/support.js';
import { keytool, scratchFolder } from '../../support/tools.js';

const cwd = scratchFolder();

test('Node and a Java server authenticate each other from JKS files', async () => {
  const [serverFile, trustFile] = [join(cwd, 'server.jks'), join(cwd, 'trust.jks')];
  const identity = newStore('JKS');
  identity.setKeyEntry('server', privateKey('server'), PASSWORD, chainOf('server'));
  writeFileSync(serverFile, identity.store(PASSWORD));
  keytool([
    '-importcert',
    '-noprompt',
    '-file',
    fixturePath('root.pem'),
    '-keystore',
    trustFile,
    '-storetype',
    'JKS',
    '-storepass',
    PASSWORD,
  ]);

  const program = join(import.meta.dirname, 'TlsServer.java');
  const server = spawn('java', ['-XX:TieredStopAtLevel=1', program, serverFile, trustFile], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void server.kill());
  const { value: port } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();

  const open = (file) => KeyStore.open(readFileSync(file), PASSWORD);
  const options = toTlsOptions(open(fixturePath('jdk.jks')), PASSWORD, { trustStore: open(trustFile) });
  const socket = connect({ host: '127.0.0.1', port: Number(port), ...options });
  await once(socket, 'secureConnect');
  expect([socket.authorized, socket.getPeerCertificate().subject.CN]).toEqual([true, 'server']);
  expect(await text(socket)).toBe('CN=client');
});
