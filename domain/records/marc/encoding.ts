import { isUtf8 } from 'node:buffer';
import { decode } from 'iconv-lite';
import { decodeMarc8 } from './marc8';

export interface Encoding {
  readonly name: string;
  /** Takes a character for each byte. */
  readonly decode: (bytes: string) => string;
}

const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');

export const UTF_8: Encoding = { name: 'UTF-8', decode: (bytes) => bytesOf(bytes).toString() };
export const MARC_8: Encoding = { name: 'MARC-8', decode: decodeMarc8 };
const LATIN_1: Encoding = { name: 'Latin-1', decode: (bytes) => decode(bytesOf(bytes), 'windows-1252') };

// eslint-disable-next-line no-control-regex -- MARC-8 changes its character set with ESC
const MARC_8_ESCAPE = /\x1B[($),gbp-]/;
const HIGH_BYTE = /[\x80-\xFF]/;

/** The record's encoding, told by its bytes. `declared` and `language` decide only where they read well both ways. */
export function encodingOf(bytes: string, declared: Encoding, language: string): Encoding {
  if (!HIGH_BYTE.test(bytes)) return MARC_8_ESCAPE.test(bytes) ? MARC_8 : declared;
  if (isUtf8(bytesOf(bytes))) return UTF_8;
  if (MARC_8_ESCAPE.test(bytes)) return MARC_8;
  return language === '' || /[\xE1\xE2\xE8][aeiou]/i.test(bytes) ? MARC_8 : LATIN_1;
}
