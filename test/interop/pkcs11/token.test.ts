// The parts share one file because SoftHSM can be given its tokens only once in a process.
import { beforeAll, describe, vi } from 'vitest';
import { scratchFolder } from '../../support/tools.js';
import { algorithms } from './algorithms.js';
import { failures } from './failures.js';
import { keystore } from './keystore.js';
import { makeTokens } from './softhsm.js';
import { withJava } from './with-java.js';

const setting = { folder: scratchFolder(), tokens: {} };

beforeAll(() => {
  setting.tokens = makeTokens(setting.folder, ['work', 'store', 'shared', 'tool', 'removable']);
  return () => void vi.unstubAllEnvs();
});

describe('algorithms', () => algorithms(setting));
describe('the keystore', keystore);
describe("beside Java's SunPKCS11", () => withJava(setting));
describe('failures', () => failures(setting));
