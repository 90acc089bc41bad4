import { readdir, readFile, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Settings } from '../../home/settings';

export interface Clamd {
  readonly socket: string;
  /** Over its limit clamd answers that a file is clean, and it has no command that tells the limit. */
  readonly largestFile: number;
  /** What clamd's configuration says, if it was found. */
  readonly alertsAtLimits?: boolean;
}

const SYSTEM_CONFIGURATIONS = [
  '/etc/clamav/clamd.conf',
  '/etc/clamd.d/scan.conf',
  '/etc/clamd.conf',
  '/usr/local/etc/clamd.conf',
  '/usr/local/etc/clamav/clamd.conf',
  '/opt/homebrew/etc/clamav/clamd.conf',
];

const MIB = 1 << 20;
const DEFAULT_LIMITS = { MaxFileSize: 100 * MIB, MaxScanSize: 400 * MIB, StreamMaxLength: 100 * MIB };
/** Whatever it is told, clamd scans no more. */
const CEILING = 2 ** 31 - 3;
/** The lowest that ClamAV or Debian has shipped. */
const ASSUMED_LIMIT = 25 * MIB;

/** The clamd that the settings name, or else the system's, with the limits in the configuration that names its socket. */
export async function findClamd(
  { socket, discover }: Pick<Settings['antivirus'], 'socket' | 'discover'>,
  systemConfigurations: readonly string[] = SYSTEM_CONFIGURATIONS,
): Promise<Clamd | undefined> {
  if (socket === undefined && !discover) return undefined;
  const wanted = socket === undefined ? undefined : await realPathOf(socket);
  const nearby = socket === undefined ? [] : await configurationsIn(dirname(socket));

  for (const path of [...nearby, ...systemConfigurations]) {
    const options = await optionsIn(path);
    const listening = await realPathOf(options.get('LocalSocket') ?? '');
    if (listening === undefined || (socket !== undefined && listening !== wanted)) continue;
    const limits = Object.entries(DEFAULT_LIMITS).map(([name, usual]) => bytesIn(options.get(name)) ?? usual);
    return {
      socket: socket ?? listening,
      largestFile: Math.min(CEILING, ...limits.filter((limit) => limit > 0)),
      alertsAtLimits: /^(yes|true|1)$/i.test(options.get('AlertExceedsMax') ?? ''),
    };
  }
  return socket === undefined ? undefined : { socket, largestFile: ASSUMED_LIMIT };
}

async function realPathOf(path: string): Promise<string | undefined> {
  return path === '' ? undefined : realpath(path).catch(() => undefined);
}

async function configurationsIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => name.endsWith('.conf')).map((name) => join(folder, name));
}

async function optionsIn(path: string): Promise<Map<string, string>> {
  const lines = (await readFile(path, 'utf8').catch(() => '')).matchAll(/^[ \t]*(\w+)[ \t]+"?(.*?)"?[ \t\r]*$/gm);
  return new Map(Array.from(lines, ([, name = '', value = '']) => [name, value]));
}

function bytesIn(written: string | undefined): number | undefined {
  const [, count, unit = ''] = /^(\d+)([KMG]?)/i.exec(written ?? '') ?? [];
  return count === undefined ? undefined : Number(count) * 1024 ** ['', 'K', 'M', 'G'].indexOf(unit.toUpperCase());
}
