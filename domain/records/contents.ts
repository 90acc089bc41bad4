import type { Agent } from '../premis/agent';
import type { Environment } from '../premis/environment';
import type { DescriptiveSchema } from '../profiles/profile';
import { serialise } from '../xml/serialise';
import type { XmlElement } from '../xml/tree';
import type { Layout, NamedFile } from './mets/layout';
import type { EmbeddedRecord } from './work-metadata';

/** One record that could describe a work. */
export interface Description {
  readonly schema: DescriptiveSchema;
  readonly title?: string;
  /** What the METS around it calls the work, for want of a title. */
  readonly label?: string;
  /** What it calls its work: a CSV row's `filename` or `folder`, or a MARC 001. */
  readonly names: readonly string[];
  /** It describes a whole serial, and so none of its issues. */
  readonly isSerial?: boolean;
  readonly record: EmbeddedRecord;
  /** Why it cannot be used. The other records in its file still can. */
  readonly fault?: string;
}

export interface Holdings {
  /** The 001 of its bibliographic record. */
  readonly of?: string;
  readonly record: EmbeddedRecord;
}

/** Where a record of rights or provenance came from, which tells the files that it is about. */
export interface Origin {
  /** The PREMIS entity, as it was supplied. */
  readonly entity?: XmlElement;
  /** The files of a METS that point to its section. */
  readonly namedBy?: readonly NamedFile[];
}

/** What one file says. */
export interface Contents {
  readonly descriptions?: readonly Description[];
  readonly holdings?: readonly Holdings[];
  readonly custody?: EmbeddedRecord;
  readonly rights?: readonly EmbeddedRecord[];
  readonly source?: readonly EmbeddedRecord[];
  readonly provenance?: readonly EmbeddedRecord[];
  readonly origins?: ReadonlyMap<EmbeddedRecord, Origin>;
  readonly environment?: Environment;
  /** Who made an interactive work, and when: a year, a month or a day. */
  readonly creation?: { readonly artists: readonly Agent[]; readonly created?: string };
  readonly mets?: { readonly layout: Layout; readonly hasTechnicalMetadata: boolean };
  /** What was put right to read it, in sentences about "it": the caller names the file. */
  readonly warnings?: readonly string[];
}

export function embed(mdType: string, ...elements: XmlElement[]): EmbeddedRecord {
  return { mdType, xml: { markup: elements.map((node) => serialise(node).markup).join('') }, supplied: true };
}

/** A title on one line, or nothing if it is blank. */
export function asTitle(text: string | undefined): string | undefined {
  const line = text
    ?.replace(/[\x88\x89\x98\x9C]/g, '') // MARC's marks around the words that do not sort
    .replace(/[\s\p{Cc}\uFFFE\uFFFF]+/gu, ' ')
    .trim();
  return line ? line.normalize('NFC') : undefined;
}
