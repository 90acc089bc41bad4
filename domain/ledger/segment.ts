import { hash } from 'node:crypto';
import { z } from 'zod';
import type { Agent } from '../premis/agent';
import type { EventType, Outcome, PreservationEvent } from '../premis/event';

export interface LoggedEvent extends PreservationEvent {
  /** Its place in the order of logging. */
  readonly position: number;
}

export interface SegmentHeading {
  readonly number: number;
  /** The SHA-256 of the segment before. The first has none. */
  readonly previous: string | null;
  readonly sealedAt: string;
  /** Every event up to this position is in this segment or an earlier one. */
  readonly complete: number;
}

export interface Segment extends SegmentHeading {
  readonly events: readonly LoggedEvent[];
  /** Of the whole file. */
  readonly sha256: string;
}

/** A segment is held in memory whole, so it is cut at either. */
export const SEGMENT_LIMITS = { events: 5000, bytes: 8 * 2 ** 20 };

/**
 * A heading, a line for each event, and a last line with the digest of those above it. That line tells a file that
 * has rotted from a sound one of another chain. The same events must give the same bytes in every release.
 */
export function writeSegment(archive: string, heading: SegmentHeading, lines: readonly string[]): Buffer {
  const { number, previous, sealedAt, complete } = heading;
  const first = JSON.stringify({ segment: number, archive, previous, sealedAt, complete, events: lines.length });
  const body = Buffer.from(`${first}\n${lines.join('')}`);
  return Buffer.concat([body, lastLineFor(body)]);
}

export function eventLine(event: LoggedEvent): string {
  const { position, id, type, dateTime, outcome, detail, note, packageId, objectId, resultId, store, runId } = event;
  const agents = event.agents.map(({ id, type, name, version }) => ({ id, type, name, version }));
  return `${JSON.stringify({ position, id, type, dateTime, outcome, detail, note, packageId, objectId, resultId, store, runId, agents })}\n`;
}

/** Nothing, unless the bytes are whole and are this segment of this archive. */
export function readSegment(archive: string, number: number, bytes: Buffer): Segment | undefined {
  const body = bytes.subarray(0, Math.max(0, bytes.length - LAST_LINE_BYTES));
  if (!lastLineFor(body).equals(bytes.subarray(body.length))) return undefined;
  try {
    const [first = '', ...lines] = body.toString().trimEnd().split('\n');
    const { segment, archive: owner, ...heading } = HEADING.parse(JSON.parse(first));
    if (segment !== number || owner !== archive) return undefined;
    const events = lines.map((line) => EVENT.parse(JSON.parse(line)));
    return { ...heading, number, events, sha256: hash('sha256', bytes) };
  } catch {
    return undefined;
  }
}

function lastLineFor(body: Buffer): Buffer {
  return Buffer.from(`${JSON.stringify({ sha256: hash('sha256', body) })}\n`);
}

const LAST_LINE_BYTES = lastLineFor(Buffer.alloc(0)).length;

const HEADING = z.object({
  segment: z.int(),
  archive: z.string(),
  previous: z.string().nullable(),
  sealedAt: z.iso.datetime(),
  complete: z.int(),
});

/** A later release may know more words. */
const word = <Word extends string>(): z.ZodType<Word> => z.custom<Word>((value) => typeof value === 'string');

const EVENT = z.object({
  position: z.int(),
  id: z.guid(),
  type: word<EventType>(),
  dateTime: z.string(),
  outcome: word<Outcome>(),
  detail: z.string(),
  note: z.string().optional(),
  packageId: z.guid().optional(),
  objectId: z.guid().optional(),
  resultId: z.guid().optional(),
  store: z.string().optional(),
  runId: z.guid().optional(),
  agents: z.array(
    z.object({ id: z.guid(), type: word<Agent['type']>(), name: z.string(), version: z.string().optional() }),
  ),
});
