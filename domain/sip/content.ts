import { isChecksumList } from '../checksums/recognise';
import { type DeliveredPath, nameOf, pathToText } from '../naming/delivered-path';
import { type RecordKind, recogniseRecord } from '../records/recognise';

/** What a file's first bytes say about its part in a delivery. Its format is for Siegfried to tell. */
export type Content = RecordKind | 'ocr' | 'checksums' | 'other';

export function contentOf(path: DeliveredPath, head: Uint8Array): Content {
  const name = pathToText(nameOf(path));
  return isChecksumList(name, head) ? 'checksums' : (recogniseRecord(name, head) ?? 'other');
}

export function isRecord(content: Content): content is RecordKind {
  return content !== 'ocr' && content !== 'checksums' && content !== 'other';
}
