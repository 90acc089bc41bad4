import type { DeliveredPath } from '../naming/delivered-path';

export const HOLDING_KINDS = ['work', 'serial', 'multivolume', 'listing', 'interactive', 'installation'] as const;
export type HoldingKind = (typeof HOLDING_KINDS)[number];

/** What `ingest` or `check` was asked to do. It is kept with the run, as JSON. */
export interface IngestRequest {
  /** Absolute folders, or `s3://` prefixes. */
  readonly sources: readonly DeliveredPath[];
  /** Each subfolder of a source is a work. */
  readonly each: boolean;
  /** The sources are discs, and their subfolders with the same name are one work. */
  readonly merge?: boolean;
  /** Absent means `work`. */
  readonly kind?: HoldingKind;
  readonly profile: string;
  readonly depositor: number;
  /** Clean folder names. */
  readonly fonds: string;
  readonly collection: string;
  readonly deposit?: string;
  readonly title?: string;
  readonly review: boolean;
  readonly strict: boolean;
  readonly again: boolean;
  /** Find out what an ingest would do, and keep nothing: no identifier, event, log or package. */
  readonly checkOnly: boolean;
}
