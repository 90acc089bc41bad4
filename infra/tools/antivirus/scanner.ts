import { type NotPerformed, notPerformed, type ToolUse, type VirusScan } from '../../../domain/formats/examination';
import { byteSize, oneLine } from '../../../domain/wording';
import { mapConcurrently } from '../../bytes/concurrently';
import type { Settings } from '../../home/settings';
import type { ExaminedFile } from '../examined-file';
import { timeLimitFor } from '../process/time-limit';
import { Turns } from '../process/turns';
import { askToScan, askVersion } from './clamd-protocol';
import { type Clamd, findClamd } from './find-clamd';

/** Well under the ten threads that clamd has by default, which other programs share. */
const CONNECTIONS = 4;

export interface ReadyClamd extends Clamd {
  readonly outcome: 'ready';
  readonly tool: ToolUse;
  readonly signatureDate?: string;
}

export class Scanner {
  private readonly turns = new Turns(CONNECTIONS);

  constructor(private readonly settings: Settings['antivirus']) {}

  /** Answers in the order asked. clamd is looked for anew each time: it may have been started, or updated, since. */
  async scan(files: readonly ExaminedFile[], signal?: AbortSignal): Promise<VirusScan[]> {
    const clamd = await reachClamd(this.settings, signal);
    if (clamd.outcome === 'not performed') return files.map(() => clamd);
    return mapConcurrently(files, CONNECTIONS, (file) => this.turns.take(() => scanOne(clamd, file, signal), signal));
  }
}

export async function reachClamd(
  settings: Settings['antivirus'],
  signal?: AbortSignal,
): Promise<ReadyClamd | NotPerformed> {
  const clamd = await findClamd(settings);
  if (clamd === undefined) {
    return notPerformed(settings.discover ? 'no clamd is running' : 'the virus check is switched off', 'installation');
  }
  const reply = await askVersion(clamd.socket, { timeLimitMs: timeLimitFor(0), signal });
  if (reply.outcome === 'failed') return notPerformed(reply.reason, 'installation');
  const [, version, signatures, built] = /^ClamAV ([^/\s]+)(?:\/(\d+)\/(.+))?/.exec(reply.text) ?? [];
  if (version === undefined) return notPerformed('clamd does not tell its version', 'installation');

  const tool = { name: 'ClamAV', version, settings: signatures ? `INSTREAM, signatures ${signatures}` : 'INSTREAM' };
  // clamd gives its local time with no zone, so only the day is kept, as it is written.
  const day = new Date(`${built ?? 'never'} UTC`);
  const dated = Number.isNaN(day.getTime()) ? {} : { signatureDate: day.toISOString().slice(0, 10) };
  return { ...clamd, outcome: 'ready', tool, ...dated };
}

async function scanOne(clamd: ReadyClamd, { path, size }: ExaminedFile, signal?: AbortSignal): Promise<VirusScan> {
  const { socket, largestFile, tool, signatureDate } = clamd;
  if (size > largestFile) return notPerformed(`the file is over the scanner's limit of ${byteSize(largestFile)}`);
  const reply = await askToScan(socket, path, { timeLimitMs: timeLimitFor(size), signal });
  if (reply.outcome === 'failed') return notPerformed(reply.reason, 'tool failure');
  if (reply.text === 'stream: OK') return { outcome: 'clean', tool, ...(signatureDate && { signatureDate }) };

  const answer = oneLine(reply.text).slice(0, 200);
  if (/Heuristics\.Limits\.Exceeded|size limit exceeded/.test(answer)) {
    return notPerformed(`the file is over a limit of the scanner (${answer})`);
  }
  const signature = /^stream: (.+) FOUND$/.exec(answer)?.[1];
  if (signature !== undefined) return { outcome: 'infected', tool, signature };
  return notPerformed(`clamd answered "${answer}"`, 'tool failure');
}
