/** The whole numbers from `first` to `last`. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** Ascending sizes in words: "16, 24 or 32", or "5 to 128" for a long unbroken run. */
export function listSizes(sizes: readonly number[]): string {
  const last = sizes[sizes.length - 1];
  if (sizes.length > 3 && last - sizes[0] === sizes.length - 1) return `${sizes[0]} to ${last}`;
  return sizes.length > 1 ? `${sizes.slice(0, -1).join(', ')} or ${last}` : `${last}`;
}
