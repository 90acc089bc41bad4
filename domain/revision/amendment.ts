import type { Fixity } from '../digests';
import type { Target } from '../formats/conversion';
import type { Format } from '../formats/examination';
import type { RevisedRecords } from '../mets/revise/revision';
import type { PreservationEvent } from '../premis/event';
import type { Happening } from '../premis/occasion';
import type { Problem } from '../problem';
import type { Medium } from '../sip/file-use';

/** The little that is held in memory of each file that a change has made from another. */
export interface Result extends Fixity {
  readonly id: string;
  readonly sourceId: string;
  /** A file that was converted by hand has none. */
  readonly target?: Target;
  /** With its dot. */
  readonly extension: string;
  readonly format?: Format;
  readonly medium: Medium;
  /** It takes its source's place, where an access copy would stand beside it. */
  readonly replaces: boolean;
  /** The event that made it. */
  readonly event: PreservationEvent;
}

/** What a change comes to, for one version of one package. */
export interface Amendment {
  /** Says what the new version is, in the list of versions. */
  readonly summary: string;
  readonly records?: RevisedRecords;
  /** Kept as they came. The paths start at the bag's root. */
  readonly received?: readonly { readonly path: string; readonly bytes: Uint8Array }[];
  readonly schemaChange?: { readonly from: string; readonly to: string };
  readonly results?: readonly Result[];
  /** Of the package as a whole. */
  readonly happenings?: readonly Happening[];
  readonly problems?: readonly Problem[];
}
