import { z } from 'zod';
import { batchesOf, sizeOf } from '../../../domain/batches';
import { type Format, type Identification, notPerformed, type ToolUse } from '../../../domain/formats/examination';
import type { ExaminedFile } from '../examined-file';
import type { ScriptHost } from '../process/script-host';
import { timeLimitFor } from '../process/time-limit';

const BATCH = { files: 250, bytes: 2 ** 30 };

const Match = z.object({
  id: z.string(),
  format: z.string(),
  version: z.string(),
  mime: z.string(),
  class: z.string().default(''),
  warning: z.string(),
});

const Report = z.object({
  siegfried: z.string(),
  identifiers: z.array(z.object({ details: z.string() })),
  files: z.array(z.object({ filename: z.string(), errors: z.string(), matches: z.array(Match) })),
});

export interface Identified extends ExaminedFile {
  readonly identification: Identification;
  /** PRONOM's classes for the first match, such as `Audio, Video`. Many formats have a class but no MIME type. */
  readonly formatClass?: string;
}

/** Answers in the order asked. The host runs `siegfried.py`. */
export async function identify(
  host: ScriptHost,
  files: readonly ExaminedFile[],
  signal?: AbortSignal,
): Promise<Identified[]> {
  const identified: Identified[] = [];
  for (const batch of batchesOf(files, BATCH)) identified.push(...(await identifyBatch(host, batch, signal)));
  return identified;
}

async function identifyBatch(host: ScriptHost, files: ExaminedFile[], signal?: AbortSignal): Promise<Identified[]> {
  const paths = files.map(({ path }) => path);
  const answer = await host.ask(paths, Report, { timeLimitMs: timeLimitFor(sizeOf(files)), signal });
  if (answer.outcome === 'answered') return files.map((file) => identifiedIn(answer.result, file));
  if (files.length === 1) return files.map((file) => unidentified(file, answer.reason));

  // The file that brought Siegfried down must not take the others with it.
  const identified: Identified[] = [];
  for (const file of files) identified.push(...(await identifyBatch(host, [file], signal)));
  return identified;
}

function identifiedIn(report: z.infer<typeof Report>, file: ExaminedFile): Identified {
  const entry = report.files.find(({ filename }) => filename === file.path);
  if (entry === undefined) return unidentified(file, 'Siegfried left the file out of its report');
  if (entry.matches.length === 0) return unidentified(file, `Siegfried could not read the file (${entry.errors})`);

  const signatures = report.identifiers.map(({ details }) => details).join('; ');
  const tool: ToolUse = { name: 'Siegfried', version: report.siegfried, settings: signatures };
  const [first, ...others] = entry.matches.filter(({ id }) => id !== 'UNKNOWN');
  if (first === undefined) return { ...file, identification: { outcome: 'unknown', tool } };

  const identification: Identification = {
    outcome: 'identified',
    tool,
    matches: [formatIn(first), ...others.map(formatIn)],
    byExtensionOnly: /match on (extension|filename) only/.test(first.warning),
    extensionMismatch: [first, ...others].every(({ warning }) => /(extension|filename) mismatch/.test(warning)),
  };
  return { ...file, identification, formatClass: first.class };
}

function formatIn({ id, format, version, mime }: z.infer<typeof Match>): Format {
  return { puid: id, name: format, ...(version && { version }), ...(mime && { mimeType: mime }) };
}

function unidentified(file: ExaminedFile, reason: string): Identified {
  const withoutFolders = reason.replaceAll(` ${file.path}`, '');
  return { ...file, identification: notPerformed(withoutFolders, 'tool failure') };
}
