// Writes docs/algorithms.md from the registry. With --check, fails if the page is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { Security, type Service } from 'jca-ts';

const PAGE = 'docs/algorithms.md';
const INTRODUCTION = `# Algorithms

Every service of the default providers. \`npm run docs:algorithms\` writes this page from the registry, on Node 20; on a
later Node, \`Node\` may offer more. Names ignore case, and an OID also works with the prefix \`OID.\`. \`WebCrypto\` serves
only the [async twins](engines.md#async-twins).
`;

const list = (names: Iterable<string>): string => [...new Set(names)].join(', ');

function row(services: readonly Service[]): string {
  const aliases = services.flatMap((service) => service.getAliases()).filter((alias) => !alias.startsWith('OID.'));
  const providers = services.map((service) => service.getProvider().getName());
  return `| \`${services[0].getAlgorithm()}\` | ${list(providers)} | ${list(aliases)} |`;
}

function variants(services: readonly Service[]): string[] {
  const attribute = (name: string): string =>
    list(services.flatMap((service) => service.getAttribute(name)?.split('|') ?? []));
  const modes = attribute('SupportedModes').replace(/([CO]FB)8(?:, \1\d+)+/g, '$1n');
  return modes ? [`| \`${services[0].getAlgorithm()}\` | ${modes} | ${attribute('SupportedPaddings')} |`] : [];
}

function section(type: string, all: readonly Service[]): string {
  const names = [...new Set(all.map((service) => service.getAlgorithm()))].sort(
    new Intl.Collator('en', { numeric: true }).compare,
  );
  const groups = names.map((name) => all.filter((service) => service.getAlgorithm() === name));
  const modes = groups.flatMap(variants);
  return [
    `\n## ${type}\n`,
    ...(modes.length
      ? ['| Cipher | Modes (n is a multiple of 8 bits) | Paddings |', '|---|---|---|', ...modes, '']
      : []),
    '| Name | Providers | Aliases and OIDs |',
    '|---|---|---|',
    ...groups.map(row),
    '',
  ].join('\n');
}

const services: Service[] = Security.getProviders().flatMap((provider) => provider.getServices());
const types: string[] = [...new Set(services.map((service) => service.getType()))].sort();
const page: string =
  INTRODUCTION +
  types
    .map((type) =>
      section(
        type,
        services.filter((service) => service.getType() === type),
      ),
    )
    .join('');

if (!process.argv.includes('--check')) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, 'utf8') !== page) {
  console.error(`${PAGE} is out of date. Run npm run docs:algorithms.`);
  process.exitCode = 1;
}
