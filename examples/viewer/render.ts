// Builds the elements of an entry. Whatever comes from a file goes in as a text node, never as markup.
import type { CertificateView, EntryView, Finding } from './protocol.js';

/** Shows control and direction characters as escapes, so that a name cannot pass for another. */
export function visible(text: string): string {
  const code = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, code);
}

/** An element with a class and children. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(typeof child === 'string' ? visible(child) : child);
  return made;
}

const badge = ({ level, label }: Finding): HTMLElement => element('span', `badge ${level}`, label);

/** A list of findings. */
export function findingList(findings: readonly Finding[]): HTMLElement {
  const list = element('ul', 'findings');
  for (const finding of findings) list.append(element('li', '', badge(finding), ' ', finding.text));
  return list;
}

function certificateItem({ subject, facts, findings }: CertificateView): HTMLElement {
  const rows = facts.flatMap(([name, value]) => [
    element('dt', '', name),
    element('dd', /^(Serial|SHA)/.test(name) ? 'digits' : '', value),
  ]);
  return element('li', '', element('h3', '', subject), findingList(findings), element('dl', '', ...rows));
}

/** An entry as a row that unfolds. Its details are built when it first does, so that a large truststore shows at once. */
export function entryItem(entry: EntryView, unlockForm: () => HTMLElement): HTMLDetailsElement {
  const { alias, kind, chain, findings, isLocked } = entry;
  const all = [...findings, ...chain.flatMap((certificate) => certificate.findings)];
  const badges = [...new Map(all.map((finding) => [finding.label, finding])).values()].map(badge);
  const about = [kind];
  if (chain.length > 1) about.push(`chain of ${chain.length}`);
  if (chain[0]?.expires) about.push(`valid until ${chain[0].expires}`);
  const title = element('span', 'title', element('strong', '', alias), element('span', 'muted', about.join(' · ')));
  const details = element('details', 'entry', element('summary', '', title, element('span', 'badges', ...badges)));

  const fill = (): void => {
    const body = element('div', 'body', findingList(findings));
    if (isLocked) body.append(unlockForm());
    if (chain.length) body.append(element('ol', 'chain', ...chain.map(certificateItem)));
    else body.append(element('p', 'muted', "A key's bytes are never shown."));
    details.append(body);
  };
  details.addEventListener('toggle', fill, { once: true });
  return details;
}
