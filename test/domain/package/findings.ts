import { parseBagInfo } from '../../../domain/bagit/bag-info';
import { bagInfoOf } from '../../../domain/package/bag-info';
import { checkPackage } from '../../../domain/package/rules';
import { bagged, foldersAbove, NAME, opener } from './sample';

// What the rules find in a package that is held in memory, once it has been spoilt.

export async function problemsOf(files, { name = NAME, emptyFolders = [] } = {}) {
  const folders = new Set(['', ...emptyFolders, ...Object.keys(files).flatMap(foldersAbove)]);
  const entries = [
    ...[...folders].map((path) => ({ kind: 'folder', path })),
    ...Object.entries(files).map(([path, content]) => ({ kind: 'file', path, size: Buffer.byteLength(content) })),
  ];
  const { info } = parseBagInfo(Buffer.from(files['bag-info.txt']));
  return (await checkPackage({ name, entries, info, damaged: new Set(), open: opener(files) })).problems;
}

export function replaced(text, from, to) {
  expect(text.replace(from, to)).not.toBe(text);
  return text.replace(from, to);
}

/** The bag is made again, so that only the profile's rules can tell. A file that is given as `undefined` is gone. */
export function withChanges({ payload, facts }, changes) {
  const kept = Object.entries({ ...payload, ...changes }).filter(([, content]) => content !== undefined);
  return bagged(Object.fromEntries(kept), bagInfoOf(facts));
}

export const withEdit = (sample, path, from, to) =>
  withChanges(sample, { [path]: replaced(sample.payload[path], from, to) });

export const whole = (name, start = '') => new RegExp(`<${name}(?=[ >])${start}[^]*?</${name}>`);

export const problem = (code, words, severity = 'error') =>
  expect.objectContaining({ code, severity, message: expect.stringContaining(words) });
