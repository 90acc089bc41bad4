import type { Schemas } from '../../api/client';

type Event = Schemas['EventPage']['events'][number];

/** An ingest logs the same few events for every file. Those of one run that say the same become one entry. */
export function foldEvents(events: readonly Event[]): { event: Event; times: number }[] {
  const entries = new Map<string, { event: Event; times: number }>();
  for (const event of events) {
    const { id, object, run, type, outcome, detail, note, store } = event;
    const key = object && run ? JSON.stringify([run, type, outcome, detail, note, store]) : id;
    const entry = entries.get(key) ?? { event, times: 0 };
    entries.set(key, { ...entry, times: entry.times + 1 });
  }
  return [...entries.values()];
}
