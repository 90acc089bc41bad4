import type { Comparison } from '../formats/conversion';
import { agentOf } from '../premis/agent';
import type { PreservationEvent } from '../premis/event';
import type { Happening } from '../premis/occasion';
import { counted } from '../wording';

export const VERSION_EVENT = 'information package creation';

const VERSION_DETAIL = /^Version (\d+) of the package$/;

export interface VersionNote {
  readonly version: number;
  readonly createdAt: Date;
  readonly summary: string;
  readonly by?: string;
}

export function versionMade(version: number, summary: string): Happening {
  return { type: VERSION_EVENT, outcome: 'success', detail: `Version ${version} of the package`, note: summary };
}

/** The log is the one record of the versions, since a catalogue that is rebuilt has it too. */
export function versionIn({ detail, dateTime, note = '', agents }: PreservationEvent): VersionNote | undefined {
  const [, version] = VERSION_DETAIL.exec(detail) ?? [];
  if (version === undefined) return undefined;
  const by = agents.find(({ type }) => type === 'person')?.name;
  return { version: Number(version), createdAt: new Date(dateTime), summary: note, by };
}

/** Nothing, for a change that makes no file. */
export function mapsChanged(results: number): Happening[] {
  if (results === 0) return [];
  const detail = `${counted(results, 'converted file')} placed in the structural maps`;
  return [{ type: 'STRUCTMAP_MODIFICATION', outcome: 'success', detail }];
}

export function versionNotMade(reason: string): Happening {
  return {
    type: VERSION_EVENT,
    about: 'not made',
    outcome: 'failure',
    detail: 'A new version of the package',
    note: `${reason} The package stays as it was.`,
  };
}

export function verifiedBeforeChange(
  store: string,
  { version, files }: { version: number; files: number },
  faulty: readonly string[],
): Happening {
  const [first] = faulty;
  return {
    type: 'fixity check',
    store,
    about: `${version} ${faulty.length}`,
    outcome: first === undefined ? 'success' : 'failure',
    detail: `Package: version ${version} read from store ${store} and compared by SHA-256, before a change`,
    note:
      first === undefined
        ? `${counted(files, 'file')} verified.`
        : `${counted(faulty.length, 'file')} of ${files} changed or missing, starting with ${first}.`,
  };
}

export function convertedByHand(
  { objectId, resultId, tool }: { objectId: string; resultId: string; tool: string },
  comparison: Exclude<Comparison, { outcome: 'failed' }>,
): Happening {
  const event = { type: 'migration', objectId, resultId, detail: `Converted by hand, with ${tool}` } as const;
  const agents = [agentOf('software', tool)];
  if (comparison.outcome === 'not performed')
    return { ...event, agents, outcome: 'warning', note: `Not compared with its source: ${comparison.reason}.` };

  const { comparedWith, significantProperties } = comparison;
  const judges = comparedWith.map(({ name, version }) => `${name} ${version}`).join('; ');
  return {
    ...event,
    agents: [...agents, ...comparedWith.map(({ name, version }) => agentOf('software', name, version))],
    outcome: 'success',
    note: `Compared with its source by ${judges}: ${significantProperties.map(({ type }) => type).join(', ')}.`,
  };
}
