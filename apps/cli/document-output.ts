import { writeFile } from 'node:fs/promises';
import { posix } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../domain/failures';
import { type DeliveredPath, joinPath, pathFromText, pathToText } from '../../domain/naming/delivered-path';
import type { Document } from '../../domain/reports/document';
import { onDisc } from '../../infra/bytes/disc';
import { isTaken, publishFile, requireVacant } from '../../infra/exports/publish-file';
import { FORMAT_NAMES, type FormatName, formatNamed } from '../../infra/reports/formats';
import { documentAs } from '../services/reports';
import { destinationOf } from './arguments';
import type { Call } from './call';

export interface OutputOptions {
  to?: string;
  format?: string;
}

type Output = (documents: readonly Document[], verdict?: { allIsWell: boolean }) => Promise<void>;

export function withOutputOptions(command: Command, usual: FormatName): Command {
  return command
    .option('--to <path>', 'a file, a folder, or - for standard output (default: the current folder)')
    .option('--format <format>', `${FORMAT_NAMES.join(', ')} (default: the file’s extension, or ${usual})`);
}

/** Settles where documents go before any is drawn up. With `--json` alone, the document itself is the answer. */
export async function outputOf(call: Call, options: OutputOptions, usual: FormatName): Promise<Output> {
  const { to = '.' } = options;
  const extension = FORMAT_NAMES.find((name) => posix.extname(to).toLowerCase() === `.${name}`);
  const format = options.format === undefined ? (extension ?? usual) : formatNamed(options.format);
  if (extension && extension !== format)
    throw new UsageError('bad-call', `${to} would hold ${format}. Give it that extension, or leave --format out.`);
  if (to === '-' && call.wantsJson)
    throw new UsageError('bad-call', 'Standard output cannot take both the document and the answer of --json.');

  if (to === '-' || (call.wantsJson && options.to === undefined && options.format === undefined)) {
    return async (documents, verdict) => {
      const document = theOnly(documents);
      if (to === '-') process.stdout.write((await documentAs(document, format)).bytes);
      call.answer(document, () => [], verdict);
    };
  }

  const place = destinationOf(to);
  if (extension) await requireVacant(place);
  return async (documents, verdict) => {
    const files: string[] = [];
    for (const document of extension ? [theOnly(documents)] : documents) {
      const { bytes } = await documentAs(document, format);
      const path = extension ? place : await vacantIn(place, document.name, format);
      await publishFile(path, (draft) => onDisc(draft, writeFile(draft, bytes)));
      files.push(pathToText(path));
    }
    call.answer({ files }, () => files, verdict);
  };
}

function theOnly([document, ...others]: readonly Document[]): Document {
  if (document && others.length === 0) return document;
  throw new UsageError('bad-call', 'There is a document for each medium. Name one medium, or give --to a folder.');
}

/** Nothing is overwritten: the second of a name is `name.2.pdf`. */
async function vacantIn(folder: DeliveredPath, name: string, format: FormatName): Promise<DeliveredPath> {
  for (let number = 1; ; number++) {
    const path = joinPath(folder, pathFromText(number === 1 ? `${name}.${format}` : `${name}.${number}.${format}`));
    if (!(await isTaken(path))) return path;
  }
}
