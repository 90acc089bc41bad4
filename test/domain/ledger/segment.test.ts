import { randomUUID } from 'node:crypto';
import { eventLine, type LoggedEvent, readSegment, writeSegment } from '../../../domain/ledger/segment';
import { agentOf } from '../../../domain/premis/agent';

const ARCHIVE = randomUUID();
const heading = { number: 2, previous: 'a'.repeat(64), sealedAt: '2026-01-02T03:04:05.006Z', complete: 7 };
const event: LoggedEvent = {
  position: 7,
  id: randomUUID(),
  type: 'appraisal',
  dateTime: '2026-01-02T03:04:05.000Z',
  outcome: 'success',
  detail: 'Two\nlines, "quoted", año \u2028 🙂',
  agents: [agentOf('person', 'The registry')],
};
const bytes = writeSegment(ARCHIVE, heading, [eventLine(event)]);

describe('a segment', () => {
  it('reads back as it was written', () => {
    expect(readSegment(ARCHIVE, 2, bytes)).toMatchObject({ ...heading, events: [event] });
  });

  it('is not whole with any one bit flipped, or cut short anywhere', () => {
    for (let at = 0; at < bytes.length; at++) {
      const flipped = Buffer.from(bytes);
      flipped[at] ^= 1;
      expect([readSegment(ARCHIVE, 2, flipped), readSegment(ARCHIVE, 2, bytes.subarray(0, at))]).toEqual([
        undefined,
        undefined,
      ]);
    }
  });

  it('does not pass for another number, or for another archive’s', () => {
    expect([readSegment(ARCHIVE, 3, bytes), readSegment(randomUUID(), 2, bytes)]).toEqual([undefined, undefined]);
  });
});
