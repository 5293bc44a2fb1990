import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseAst } from 'rolldown/parseAst';

interface Named {
  name: string;
}

interface Statement {
  type: string;
  start: number;
  end: number;
  id?: Named;
  declaration?: Statement;
  declarations?: { id: Named }[];
  source?: { value: string } | null;
  specifiers?: { local: Named; exported?: Named; imported?: Named }[];
}

/** One declaration, without its comments, and the file whose names it uses. */
export interface Declaration {
  readonly file: string;
  readonly text: string;
}

const parsed = new Map<string, { text: string; body: Statement[] }>();

function parse(file: string): { text: string; body: Statement[] } {
  if (!parsed.has(file)) {
    const text = readFileSync(file, 'utf8').replace(/^ *\/\*\*.*?\*\/\n/gms, '');
    parsed.set(file, { text, body: parseAst(text, { lang: 'dts' }).body as unknown as Statement[] });
  }
  return parsed.get(file) as { text: string; body: Statement[] };
}

const targetOf = (file: string, { source }: Statement): string | undefined =>
  source?.value.startsWith('.') ? join(dirname(file), source.value.replace(/\.js$/, '.d.ts')) : undefined;

function namesOf({ type, id, declarations, declaration }: Statement): string[] {
  if (type === 'ExportDefaultDeclaration') return ['default'];
  return declaration ? namesOf(declaration) : id ? [id.name] : (declarations?.map((each) => each.id.name) ?? []);
}

/** The names that a declaration file exports. */
export function exportsOf(file: string): string[] {
  return parse(file).body.flatMap((statement) => {
    if (statement.type === 'ExportAllDeclaration') return exportsOf(targetOf(file, statement) as string);
    if (!statement.type.startsWith('Export')) return [];
    return [
      ...namesOf(statement),
      ...(statement.specifiers?.map(({ exported, local }) => (exported ?? local).name) ?? []),
    ];
  });
}

/** What a name stands for in a declaration file. Nothing, if it is not one of the project's. */
export function resolve(file: string, name: string): Declaration[] {
  const { text, body } = parse(file);
  return body.flatMap((statement) => {
    if (namesOf(statement).includes(name)) {
      return [
        {
          file,
          text: text
            .slice(statement.start, statement.end)
            .replace(/^(export )?(declare )?/, '')
            .replace(/^ +(#private|private \w.*);\n/gm, (line) => (line.includes('constructor') ? line : '')),
        },
      ];
    }
    const target = targetOf(file, statement);
    if (target && statement.type === 'ExportAllDeclaration')
      return exportsOf(target).includes(name) ? resolve(target, name) : [];
    const specifier = statement.specifiers?.find(({ exported, local }) => (exported ?? local).name === name);
    const original = (specifier?.imported ?? specifier?.local)?.name;
    return original && (target || original !== name) ? resolve(target ?? file, original) : [];
  });
}
