// Runs the manual's shell samples with bash, as a reader would, but for the prompts and the npm commands.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { attempt, ROOT } from '../../support/tools.js';
import { textOf } from './manual.js';

export const PASSWORD = 'changeit';

/** Commands that are slow or never end, each with the file in which CI runs it, and the text that does so. */
const RUN_ELSEWHERE = [
  ['npm start', 'test/interop/package/installed.test.ts', "npm(['start']"],
  ['npm run viewer', 'test/interop/examples/viewer.test.ts', "spawn('npm', ['run', 'viewer']"],
  ['npm install pkcs11js', 'test/interop/pkcs11/softhsm.ts', "'.ci/tool'), ['pkcs11js@"],
  [
    'npx tsx bin/jca-conformance.ts --plugin examples/aes-plugin.ts',
    'test/interop/examples/aes-plugin.test.ts',
    "'tsx', 'bin/jca-conformance.ts', '--plugin', 'examples/aes-plugin.ts'",
  ],
];

const stepCommands = readdirSync(join(ROOT, '.ci/steps'))
  .flatMap((name) => textOf(`.ci/steps/${name}`).split(/\n| && /))
  .map((command) => command.replace(' --silent', ''));

const COVERED = [
  ...stepCommands,
  ...RUN_ELSEWHERE.filter(([, file, text]) => textOf(file).includes(text)).map(([command]) => command),
];

const PRELUDE = `
set -eu
covered() { grep -qxF -- "$*" <<<"$COVERED" || { echo "Nothing in CI runs: $*" >&2; exit 1; }; }
npm() { covered npm "$@"; }
npx() { if [[ $1 == jca-* ]]; then "$@"; else covered npx "$@"; fi; }
jca-conformance() { node "$ROOT/dist/bin/jca-conformance.js" "$@"; }
jca-keytool() {
  if [[ $* == *-importcert*reply.pem* ]]; then reply; fi
  yes ${PASSWORD} | node "$ROOT/dist/bin/jca-keytool.cjs" "$@"
}
softhsm2-util() { command softhsm2-util "$@" --pin ${PASSWORD} --so-pin ${PASSWORD}; }
# The certificate authority's answer to a request.
reply() {
  openssl req -x509 -newkey ec -pkeyopt group:P-256 -noenc -subj /CN=ca -keyout ca.key -out ca.pem
  openssl x509 -req -in server.csr -CA ca.pem -CAkey ca.key | cat - ca.pem >reply.pem
}
`;

/** Runs a script. A command that fails ends it, even before `&&`. */
export function shell(code, { cwd, env }) {
  const script = PRELUDE + code.replace(/^(.* && .*?)( +#.*)?$/gm, '$1 || exit');
  return attempt('bash', ['-c', script], { cwd, env: { ...env, ROOT, COVERED: COVERED.join('\n') } });
}

/** Makes what each page takes for granted, in the folder where its shell samples run. */
export const SETTINGS = {
  'docs/cli.md'(options) {
    const config = 'name = hsm\nlibrary = /usr/lib/softhsm/libsofthsm2.so\nslotListIndex = 0\n';
    writeFileSync(join(options.cwd, 'token.cfg'), config);
    shell('softhsm2-util --init-token --free --label signing', options);
  },
  'docs/providers.md'({ cwd }) {
    const plugin = transformSync(textOf('examples/aes-plugin.ts'), { loader: 'ts' }).code;
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(cwd, 'my-plugin.js'), plugin);
  },
};
