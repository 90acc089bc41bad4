import { readFileSync, realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { UsageError } from '../../domain/failures';
import { type DeliveredPath, pathFromBytes, pathFromText } from '../../domain/naming/delivered-path';
import { isS3Url } from '../../infra/s3/location';

const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_AND_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?$/i;
const DAY_MS = 86_400_000;

export function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

export function positiveNumber(text: string): number {
  if (wholeNumber(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 up.');
}

/** Gathers the words of an option that may be repeated. */
export function repeated(word: string, earlier: string[] = []): string[] {
  return [...earlier, word];
}

/** A date or a time with no zone is in UTC, as every time that Legajo prints. */
export function startOf(text: string): Date {
  const [, day = text, time = '00:00', zone = 'Z'] = DATE_AND_TIME.exec(text) ?? [];
  const date = new Date(`${day}T${time}${zone.toUpperCase()}`);
  // JavaScript would take 30 February for 2 March.
  if (DATE.test(day) && !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day)) return date;
  throw new InvalidArgumentError('Write it as 2026-03-01, or as 2026-03-01T09:30:00Z.');
}

/** The first instant after it, so that `--until` takes in the whole of a day. */
export function endOf(text: string): Date {
  return new Date(startOf(text).getTime() + (DATE.test(text) ? DAY_MS : 1));
}

/** An `s3://` URL, or else an absolute path with the very bytes that were typed. */
export function locationOf(word: string): DeliveredPath {
  if (word === '') throw new UsageError('empty-path', 'A path is empty. Give a folder.');
  if (isS3Url(word)) return pathFromText(word);
  const typed = pathFromBytes(bytesOf(word));
  const from = posix.isAbsolute(typed) ? '/' : pathFromBytes(realpathSync.native('.', 'buffer'));
  return posix.resolve(from, typed) as DeliveredPath;
}

export function destinationOf(word: string): DeliveredPath {
  if (isS3Url(word)) throw new UsageError('bad-destination', 'Give a place on a disc to write to, not an s3:// URL.');
  return locationOf(word);
}

/** Node decodes its arguments as UTF-8, and spoils a name that is not. Linux still has the bytes. */
function bytesOf(word: string): Buffer {
  if (!word.includes('\uFFFD') || process.platform !== 'linux') return Buffer.from(word);
  const typed = readFileSync('/proc/self/cmdline', 'latin1').split('\0');
  const candidates = new Set(typed.filter((each) => Buffer.from(each, 'latin1').toString() === word));
  if (candidates.size > 1) {
    throw new UsageError(
      'ambiguous-path',
      `Several paths read as ${word}, since they are not UTF-8. Give them one at a time, or use --each.`,
    );
  }
  const [only] = candidates;
  return only === undefined ? Buffer.from(word) : Buffer.from(only, 'latin1');
}
