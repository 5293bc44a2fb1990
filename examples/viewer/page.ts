// The page's flow: choose a file, give its password, look at the entries, download.
import { Client } from './client.js';
import type { EntryView, StoreView } from './protocol.js';
import { element, entryItem, findingList, visible } from './render.js';

const ENTRIES_A_FRAME: number = 100;

const byId = <Type extends HTMLElement = HTMLElement>(id: string): Type => document.getElementById(id) as Type;
const chooser: HTMLInputElement = byId('file');
const password: HTMLInputElement = byId('password');
const newPassword: HTMLInputElement = byId('new-password');

let client: Client | undefined;
let fileName: string = '';

/** Runs a step, and shows its progress or its error in the `.status` and `.problem` of its part of the page. */
async function step(part: HTMLElement, progress: string, work: (client: Client) => Promise<unknown>): Promise<void> {
  const [status, problem] = ['.status', '.problem'].map((name) => part.querySelector(name) as HTMLElement);
  if (!client || part.ariaBusy) return;
  part.ariaBusy = 'true';
  problem.textContent = '';
  status.textContent = progress;
  try {
    await work(client);
  } catch (error) {
    problem.textContent = visible((error as Error).message);
    const field = part.querySelector<HTMLInputElement>('input:not([type=file])');
    field?.focus();
    field?.select();
  } finally {
    status.textContent = '';
    part.ariaBusy = null;
  }
}

function onSubmit(form: HTMLElement, progress: string, work: (client: Client, button: string) => Promise<void>): void {
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    step(form, progress, (current) => work(current, (event.submitter as HTMLButtonElement | null)?.value ?? ''));
  });
}

function entryRow(entry: EntryView): HTMLDetailsElement {
  const row = entryItem(entry, () => {
    const form = byId<HTMLTemplateElement>('unlock').content.firstElementChild?.cloneNode(true) as HTMLElement;
    onSubmit(form, 'Unlocking…', async (current) => {
      const unlocked = entryRow(await current.call('unlock', entry.alias, form.querySelector('input')?.value ?? ''));
      row.replaceWith(unlocked);
      unlocked.open = true;
      unlocked.querySelector('summary')?.focus();
    });
    return form;
  });
  return row;
}

async function show({ summary, findings, entries }: StoreView): Promise<void> {
  const shownFor = client;
  password.value = '';
  byId('ask').hidden = true;
  byId('name').textContent = visible(fileName);
  byId('summary').textContent = summary;
  byId('findings').replaceChildren(findingList(findings));
  byId('store').hidden = false;
  byId('name').focus();
  for (let at = 0; at < entries.length && client === shownFor; at += ENTRIES_A_FRAME) {
    const rows = entries.slice(at, at + ENTRIES_A_FRAME).map(entryRow);
    for (const row of rows) row.open = entries.length === 1;
    byId('entries').append(...rows);
    await new Promise((resolve) => setTimeout(resolve));
  }
}

function forget(): void {
  client?.close();
  client = undefined;
  password.value = '';
  newPassword.value = '';
  for (const id of ['ask', 'store']) byId(id).hidden = true;
  for (const part of document.querySelectorAll('#entries, #outcome, .status, .problem')) part.replaceChildren();
  for (const part of document.querySelectorAll('[aria-busy]')) part.ariaBusy = null;
}

function choose(file: File | undefined): void {
  if (!file) return;
  forget();
  client = new Client();
  fileName = file.name;
  step(byId('choose'), 'Reading the file…', async (current) => {
    const view = await current.call('choose', file);
    if (view) return show(view);
    byId('ask-name').textContent = visible(fileName);
    byId('ask').hidden = false;
    password.focus();
  });
}

chooser.addEventListener('change', () => {
  choose(chooser.files?.[0]);
  // Otherwise choosing the same file again would not count as a change.
  chooser.value = '';
});

// The whole window takes a drop, since the browser would open a file that missed its target.
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    event.preventDefault();
    byId('choose').classList.toggle('over', type === 'dragover');
    if (type === 'drop') choose(event.dataTransfer?.files[0]);
  });
}

onSubmit(byId('ask'), 'Opening…', async (current, button) => {
  await show(await current.call('open', button === 'without' ? null : password.value));
});

onSubmit(byId('download'), 'Writing…', async (current, button) => {
  byId('outcome').replaceChildren();
  const type = button === 'PEM' ? 'PEM' : 'PKCS12';
  const { bytes, notes } = await current.call('convert', type, newPassword.value);
  const link = element('a', '');
  link.download = `${fileName.replace(/\.\w+$/, '')}.${type === 'PEM' ? 'pem' : 'p12'}`;
  link.href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
  const findings = notes.map((text) => ({ level: 'warning' as const, label: 'Note', text }));
  byId('outcome').append(element('p', '', `Downloaded ${link.download}.`), findingList(findings));
});

byId<HTMLInputElement>('reveal').addEventListener('change', ({ target }) => {
  newPassword.type = (target as HTMLInputElement).checked ? 'text' : 'password';
});

byId('close').addEventListener('click', () => {
  forget();
  chooser.focus();
});
