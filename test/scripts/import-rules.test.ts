import { expect, test } from 'vitest';
import { breaches } from '../../scripts/imports/rules.js';

const check = (files) => breaches(new Map(Object.entries(files)));

test.each([
  ['src/a.ts', "import '../providers/noble/index.js';", /src\/ may import only/],
  ['src/a.ts', "import type { X } from '../keystore/index.js';", /src\/ may import only/],
  ['src/a.ts', "import 'asn1js';", /no dependencies/],
  ['providers/common/a.ts', "export * from '../noble/index.js';", /may import only/],
  ['providers/noble/a.ts', "import '../../keystore/index.js';", /may import only/],
  ['providers/noble/a.ts', "const load = () => import('node:crypto');", /depend on Node/],
  ['providers/noble/a.ts', "import 'fs';", /depend on Node/],
  ['keystore/a.ts', "import '../providers/node/index.js';", /depend on Node/],
  ['keystore/cli/a.ts', "import '../../index.js';", /may import only/],
  ['vectors/a.ts', "import 'jca-ts';", /relative path/],
])('%s may not hold %s', (path, text, reason) => {
  expect(check({ [path]: text })).toEqual([expect.stringMatching(reason)]);
});

test('imports that point the right way pass', () => {
  expect(
    check({
      'keystore/cli/a.ts': "import 'node:fs'; import '../../providers/node/a.js';",
      'providers/node/a.ts': "import 'node:crypto'; import '../common/a.js'; import '../../src/a.js';",
    }),
  ).toEqual([]);
});

test('a cycle is refused, unless it is closed by a type', () => {
  const a = "import { b } from './b.js';";
  expect(check({ 'src/a.ts': a, 'src/b.ts': "export { a } from './a.js';" })).toEqual([
    'a cycle: src/a.ts -> src/b.ts -> src/a.ts',
  ]);
  expect(check({ 'src/a.ts': a, 'src/b.ts': "import type { A } from './a.js';" })).toEqual([]);
});
