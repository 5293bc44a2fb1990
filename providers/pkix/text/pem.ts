import type { ExceptionClass } from '../../../src/exceptions.js';
import { checkLimit } from '../../../src/limits.js';
import { quote } from '../../../src/messages.js';
import { fromBase64, toBase64 } from '../../../src/text.js';
import { checkItemCount } from '../item-limit.js';
import { decodeText } from './decode.js';
import { dropComments, leadingBase64, unescapeLines, unwrapBase64 } from './unwrap.js';

/** One block of RFC 7468 text. */
export interface PemBlock {
  /** Such as `CERTIFICATE`. */
  readonly label: string;
  /** RFC 1421 headers, such as `DEK-Info`. */
  readonly headers: ReadonlyMap<string, string>;
  readonly der: Uint8Array;
  /** The line of its BEGIN marker, from 1. */
  readonly line: number;
  /** The text since the last block, such as OpenSSL's "Bag Attributes". */
  readonly preamble: string;
}

/** What `readPem` says when it cannot read. */
export interface PemSource {
  /** Starts each message, as in "The certificate file". */
  readonly what: string;
  readonly Exception: ExceptionClass;
}

// Editors drop dashes or turn them into long ones. Such a block must not pass for text between blocks.
const MARKER = /[-\u2010-\u2015]{2,5}(BEGIN|END)\s([A-Z\d][ -~]{0,80}?)[-\u2010-\u2015]{2,5}/g;
// OpenSSL's two headers hold no space, so they are found even where a shell has joined the lines.
const HEADER = /\s*(?:(Proc-Type|DEK-Info):[ \t]*(\S+)|([\w-]{1,64}):(.*))/y;

const MOST_HEADERS = 100;

function normalise(text: string): string {
  const unescaped = /--[ \t]*\\{1,2}(?:[nr]|u000)/.test(text) ? unescapeLines(text) : text;
  // As in OpenSSL, a block that is commented out does not count.
  return dropComments(unescaped);
}

function readBody(body: string): Pick<PemBlock, 'headers' | 'der'> | undefined {
  const headers = new Map<string, string>();
  let [start, count] = [0, 0];
  HEADER.lastIndex = 0;
  for (let match = HEADER.exec(body); match; match = HEADER.exec(body)) {
    if (++count > MOST_HEADERS) return undefined;
    headers.set(match[1] ?? match[3], (match[2] ?? match[4]).trim());
    start = HEADER.lastIndex;
  }
  const base64 = body.slice(start);
  try {
    return /[^A-Za-z\d+/=\s]/.test(base64) ? undefined : { headers, der: fromBase64(base64) };
  } catch {
    return undefined;
  }
}

/** How many lines end in a text, by LF, CRLF or CR. */
function lineEnds(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || (code === 13 && text[i + 1] !== '\n')) count++;
  }
  return count;
}

function readBlocks(raw: string, source: PemSource): PemBlock[] {
  const { what, Exception } = source;
  let markers = 0;
  for (const _ of raw.matchAll(MARKER)) checkItemCount(++markers / 2, source);
  const text = normalise(raw);
  const blocks: PemBlock[] = [];
  let open: Pick<PemBlock, 'label' | 'line' | 'preamble'> | undefined;
  let position = 0;
  let line = 1;
  const damaged = (at: Pick<PemBlock, 'label' | 'line'>, problem: string): Error =>
    new Exception(`${what} is damaged: the PEM block ${quote(at.label)} at line ${at.line} ${problem}.`);
  for (const { 0: marker, 1: edge, 2: name, index } of text.matchAll(MARKER)) {
    const [label, between] = [name.trim(), text.slice(position, index)];
    line += lineEnds(between);
    position = index + marker.length;
    if (!open) {
      if (edge === 'END') throw damaged({ label, line }, 'has no BEGIN line');
      open = { label, line, preamble: between };
      continue;
    }
    if (edge === 'BEGIN') break;
    if (label !== open.label) throw damaged(open, `ends as ${quote(label)}`);
    const body = readBody(between);
    if (!body) throw damaged(open, 'is not valid base64');
    blocks.push({ ...open, ...body });
    open = undefined;
  }
  if (open) throw damaged(open, 'has no END line');
  return blocks;
}

/** The label of the first block in a text, even of a damaged one, and enough of its bytes to tell what it holds. */
export function firstBlock(raw: string): Pick<PemBlock, 'label' | 'der'> | undefined {
  if (!/BEGIN|END/.test(raw)) return undefined;
  const text = normalise(raw);
  const [marker] = text.matchAll(MARKER);
  return marker && { label: marker[2].trim(), der: leadingBase64(text.slice(marker.index + marker[0].length)) };
}

/** Every block of a file, or of a file that was put in base64 once more. A damaged block is an error. */
export function readPem(input: Uint8Array | string, source: PemSource): PemBlock[] {
  checkLimit('fileSize', input.length, `${source.what}'s size in bytes`, source.Exception);
  const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : input;
  const text = decodeText(bytes) ?? '';
  return readBlocks(text.includes('--BEGIN ') ? text : (decodeText(unwrapBase64(bytes)) ?? ''), source);
}

/** One block, in lines of 64 characters that each end in LF. */
export function writePem(label: string, der: Uint8Array, headers: Readonly<Record<string, string>> = {}): string {
  const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}\n`);
  const body = toBase64(der).replace(/.{1,64}/g, '$&\n');
  return `-----BEGIN ${label}-----\n${head.join('')}${head.length ? '\n' : ''}${body}-----END ${label}-----\n`;
}
