import type { PackageFacts } from '../bag-info';
import type { ManifestDigests } from '../manifests';
import type { Report } from './report';

/** The package that the control files and the METS are held against. */
export interface Subject {
  readonly facts: PackageFacts;
  /** `<work>-<uuid>` */
  readonly name: string;
  readonly metsPath: string;
  /** As the manifests have it. Checking them against the files is the bag's part, so damage is reported once. */
  readonly payload: ReadonlyMap<string, ManifestDigests>;
  /** Of the files that are there and that match their digests. */
  readonly sizes: ReadonlyMap<string, number>;
  readonly report: Report;
}
