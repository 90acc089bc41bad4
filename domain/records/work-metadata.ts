import type { Algorithm } from '../digests';
import type { DeliveredPath } from '../naming/delivered-path';
import type { Environment } from '../premis/environment';
import type { Xml } from '../xml/write';

/** A record ready to stand inside `mets:xmlData`. It declares every namespace that it uses. */
export interface EmbeddedRecord {
  /** A value of METS's `MDTYPE`. */
  readonly mdType: string;
  readonly otherMdType?: string;
  readonly xml: Xml;
  /** Its content came from the depositor, so its schema errors only warn. */
  readonly supplied: boolean;
}

/** All that a package's METS says about the work rather than about its files. Plain data: it is kept as JSON. */
export interface WorkMetadata {
  readonly title: string;
  /** At least one. The first describes the work. */
  readonly descriptive: readonly EmbeddedRecord[];
  readonly custody: EmbeddedRecord;
  /** At least one. */
  readonly rights: readonly EmbeddedRecord[];
  /** The `sourceMD` sections of a supplied METS. */
  readonly source: readonly EmbeddedRecord[];
  /** Supplied PREMIS and other provenance sections, but for those about a single file. */
  readonly provenance: readonly EmbeddedRecord[];
  /** Of an interactive work. */
  readonly environment?: Environment;
}

/** A `div` of a structural map, with the files that it points to. */
export interface Division<File> {
  readonly type?: string;
  readonly label?: string;
  readonly order?: number;
  readonly orderLabel?: string;
  readonly files: readonly File[];
  readonly children: readonly Division<File>[];
}

export interface WorkMap<File> {
  readonly label?: string;
  readonly root: Division<File>;
}

/** What a supplied METS says about the delivered files. Files that it names but that did not come are left out. */
export interface SuppliedStructure {
  readonly path: DeliveredPath;
  readonly map?: WorkMap<DeliveredPath>;
  /** In reading order: the files that show the same page. */
  readonly pages: readonly (readonly DeliveredPath[])[];
  readonly checksums: readonly { path: DeliveredPath; algorithm: Algorithm; digest: string }[];
}
