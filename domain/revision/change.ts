import type { Fixity } from '../digests';
import type { Target } from '../formats/conversion';
import type { Problem } from '../problem';
import type { SourceSchema } from '../records/dublin-core/crosswalk';

/** A record travels to its worker in the catalogue, where a value has a limited size. */
export const MAX_UPDATE_BYTES = 50_000_000;

/** A descriptive, custody or rights record, in any form that a delivery may have. */
export interface RecordChange {
  readonly kind: 'record';
  readonly name: string;
  readonly base64: string;
}

/** All of the conversions are made, or none is. */
export interface ConversionChange {
  readonly kind: 'conversion';
  readonly conversions: readonly { readonly objectId: string; readonly target: Target }[];
  /** Goes into the version's event: the plan, and who authorised it. */
  readonly reason?: string;
}

/** A file that somebody converted by hand from one of the package's own. */
export interface AttachmentChange {
  readonly kind: 'attachment';
  readonly objectId: string;
  /** An absolute path that the workers can read, and what it held when it was handed in. */
  readonly file: { readonly path: string } & Fixity;
  readonly tool: string;
}

/** The descriptive records that are in one of these schemas are written again in another. */
export interface SchemaChange {
  readonly kind: 'schema';
  readonly from: readonly SourceSchema[];
  readonly to: 'dc';
  /** Goes into the version's event: the plan, and who authorised it. */
  readonly reason: string;
}

/** Nothing but what every version does: it takes the later events into the METS, under today's packaging norm. */
export interface EventsChange {
  readonly kind: 'events';
  readonly reason: string;
}

/** What sets a package's next version apart. Plain data: it is kept as JSON. */
export type Change = RecordChange | ConversionChange | AttachmentChange | SchemaChange | EventsChange;

/** Only `done` has made a version. `unchanged`: the package already was as the change would leave it. */
export type RevisionStatus = 'waiting' | 'done' | 'unchanged' | 'failed' | 'cancelled';

export interface RevisionOutcome {
  readonly id: string;
  readonly packageId: string;
  readonly status: RevisionStatus;
  /** The version that it made. */
  readonly version?: number;
  /** An error says why it failed. A warning names a store that was left behind, for one. */
  readonly problems: readonly Problem[];
}
