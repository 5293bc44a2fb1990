/** Shows control and direction characters as escapes, so that outside text cannot steer a terminal. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Quotes a name that came from a caller or a file, for use in a message. Never pass it a secret. */
export function quote(name: unknown): string {
  const text = String(name);
  return `"${escapeControls(text.length > 100 ? `${text.slice(0, 100)}…` : text)}"`;
}

/** Names the type of a value, or a class itself, without showing any content. */
export function typeName(value: unknown): string {
  if (value == null) return String(value);
  return (typeof value === 'function' ? value.name : value.constructor?.name)?.replace(/\$\d+$/, '') || 'object';
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length];
}

/** A sentence, with a leading space, that offers up to three near names. Empty if none is near. */
export function suggest(wanted: string, names: Iterable<string>): string {
  const simplify = (name: string): string =>
    name
      .slice(0, 100)
      .toUpperCase()
      .replace(/[^A-Z\d]/g, '');
  const target = simplify(wanted);
  const ranked = [...new Set(names)]
    .map((name) => ({ name, distance: editDistance(target, simplify(name)) }))
    .filter(({ distance }) => distance <= Math.max(2, target.length / 2))
    .sort((a, b) => a.distance - b.distance);
  const nearest = ranked.filter(({ distance }) => distance <= ranked[0].distance + 1).slice(0, 3);
  return nearest.length ? ` Did you mean ${nearest.map(({ name }) => name).join(' or ')}?` : '';
}
