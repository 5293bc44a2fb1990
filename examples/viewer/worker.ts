// All the cryptography runs here, so that a slow file never freezes the page. Each file gets a worker of its own.
import { KeyStore, Security } from 'jca-ts';
import { OpenStore } from './open-store.js';
import type { Call, Reply, Viewer } from './protocol.js';

let bytes: Uint8Array;
let opened: OpenStore;

const viewer: Viewer = {
  async choose(file) {
    const { fileSize } = Security.getLimits();
    if (file.size > fileSize) throw new Error(`The file is over ${fileSize / 2 ** 20} MiB, too large for a keystore.`);
    bytes = new Uint8Array(await file.arrayBuffer());
    // This also refuses a file of the wrong kind before a password is asked for.
    const protection = KeyStore.open(bytes, null).getProtection();
    const isPlain = protection?.complete && !protection.integrity && protection.keys.every(({ scheme }) => !scheme);
    return isPlain ? viewer.open(null) : null;
  },
  open(password) {
    opened = new OpenStore(KeyStore.open(bytes, password), password);
    return opened.describe();
  },
  unlock: (alias, password) => opened.unlock(alias, password),
  convert: (type, password) => opened.convert(type, password),
};

addEventListener('message', async ({ data, ports: [port] }: MessageEvent<Call>) => {
  let reply: Reply;
  try {
    reply = { result: await Reflect.apply(viewer[data.method], viewer, data.args) };
  } catch (error) {
    reply = { error: (error as Error).message };
  }
  port.postMessage(reply);
});
