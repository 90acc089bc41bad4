import type { Agent } from '../../premis/agent';
import type { PreservationEvent } from '../../premis/event';
import type { Profile } from '../../profiles/profile';
import type { EmbeddedRecord, WorkMetadata } from '../../records/work-metadata';
import type { ObjectOutline, PreservedObject } from '../package-description';

export interface RevisedRecords {
  readonly metadata: WorkMetadata;
  /** What later records have replaced, oldest first. Custody records are among the descriptive ones. */
  readonly superseded: { readonly descriptive: readonly EmbeddedRecord[]; readonly rights: readonly EmbeddedRecord[] };
}

export interface Derived {
  readonly id: string;
  readonly sourceId: string;
  readonly replaces: boolean;
  readonly event: PreservationEvent;
}

/** What the next version's METS is written from, besides the last one's. */
export interface MetsRevision extends RevisedRecords {
  readonly id: string;
  readonly name: string;
  readonly profile: Profile;
  /** Every file under `objetos/`, where it now stands. */
  readonly outline: readonly ObjectOutline[];
  readonly derived: readonly Derived[];
  /** The derived files, read once. */
  readonly objects: AsyncIterable<PreservedObject>;
  /** These three may repeat what the METS has already. */
  readonly events: readonly PreservationEvent[];
  readonly agents: readonly Agent[];
  eventsOfObjects(ids: readonly string[]): Promise<PreservationEvent[]>;
}
