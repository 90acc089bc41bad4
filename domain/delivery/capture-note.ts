import { type Agent, agentOf } from '../premis/agent';
import { decodeText, splitLines } from '../text/decode';

/** What a `NAME_mdcapt.txt` says of how its file was made. */
export interface CaptureNote {
  readonly type: 'capture' | 'creation';
  readonly device?: string;
  readonly agents: readonly Agent[];
}

export const MAX_CAPTURE_NOTE_BYTES = 65_536;

export function isCaptureNote(path: string): boolean {
  return /_mdcapt\.txt$/i.test(path);
}

/** A line each for the device, the applications, the person and the organisation. A derivative's has no device. */
export function readCaptureNote(bytes: Uint8Array): CaptureNote | undefined {
  const lines = splitLines(decodeText(bytes).text.trim()).map((line) => line.trim());
  const filled = lines.filter((line) => line !== '');
  // Among exactly four lines an empty one is an answer left blank. Otherwise it is spacing.
  const answers = lines.length === 4 ? lines : filled;
  if (answers.length !== 3 && answers.length !== 4) return undefined;

  const device = answers.length === 4 ? answers[0] : undefined;
  const [applications = '', person = '', organisation = ''] = answers.slice(-3);
  const agents = [
    ...applications.split(',').map((name) => agentOf('software', name.trim())),
    agentOf('person', person),
    agentOf('organization', organisation),
  ];
  return {
    type: device === undefined ? 'creation' : 'capture',
    device,
    agents: agents.filter(({ name }) => name !== ''),
  };
}
