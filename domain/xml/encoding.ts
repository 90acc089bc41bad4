import { isAscii, isUtf8 } from 'node:buffer';
import { decode, encodingExists } from 'iconv-lite';
import { BadInput } from '../failures';
import { decodeText } from '../text/decode';

/** By a byte-order mark, or by the zeros around the first `<` (XML 1.0, appendix F). Longer signatures come first. */
const WIDE_ENCODINGS: readonly (readonly [RegExp, string])[] = [
  [/^(fffe|3c00)0000/, 'utf-32le'],
  [/^0000(feff|003c)/, 'utf-32be'],
  [/^(fffe|(3c|20|0d|0a)00)/, 'utf-16le'],
  [/^(feff|00(3c|20|0d|0a))/, 'utf-16be'],
];
const DECLARED_ENCODING = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)["']/;
const UNICODE_OR_ASCII = /^(utf|ucs|unicode|(us-)?ascii)/i;
// Windows programs say Latin-1 and write their own superset of it, with curly quotes and the euro.
const LATIN_1 = /^(iso[-_]?8859[-_]?1|latin-?1)$/i;

/** UTF-16 or UTF-32, if the bytes start as XML does in one of them. */
export function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  return WIDE_ENCODINGS.find(([signature]) => signature.test(start))?.[1];
}

/** Editors save a file in another encoding without touching its declaration, so the bytes are believed first. */
export function decodeXml(source: Uint8Array): { text: string; warning?: string } {
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.byteLength);
  const wide = wideEncodingOf(bytes);
  if (wide !== undefined) return { text: decode(bytes, wide) };

  const declared = DECLARED_ENCODING.exec(bytes.toString('latin1', 0, 1024))?.[1] ?? 'UTF-8';
  const isLegacy = !UNICODE_OR_ASCII.test(declared);
  if (/^iso-2022-jp$/i.test(declared)) return { text: new TextDecoder(declared).decode(bytes) };
  if (isUtf8(bytes)) {
    const text = decode(bytes, 'utf-8');
    if (!isLegacy || isAscii(bytes)) return { text };
    return { text, warning: `It declares the encoding ${declared} but is in UTF-8, and was read as UTF-8.` };
  }
  if (!isLegacy) {
    const { text, encoding } = decodeText(bytes);
    return {
      text,
      warning: `It is not in ${declared}, as it should be, and was read as ${encoding}. Check its accents.`,
    };
  }
  const encoding = LATIN_1.test(declared) ? 'windows-1252' : declared;
  if (encodingExists(encoding)) return { text: decode(bytes, encoding) };
  throw new BadInput('xml-encoding', `It declares the encoding "${declared}", which is not known. Save it as UTF-8.`);
}
