import { type Phrase, t } from './translate';

export type Tone = 'good' | 'busy' | 'warning' | 'bad' | 'plain';

/** The server's codes, as people read them. */
const TERMS: Readonly<Record<string, readonly [Phrase, Tone?]>> = {
  running: ['Running', 'busy'],
  done: ['Done', 'good'],
  cancelled: ['Cancelled'],
  unchanged: ['Unchanged'],
  failed: ['Failed', 'bad'],
  stored: ['Stored', 'good'],
  duplicate: ['Already stored'],
  'awaiting-review': ['Awaiting review', 'warning'],
  held: ['Held', 'warning'],
  rejected: ['Rejected', 'bad'],
  acceptable: ['Acceptable', 'good'],
  draft: ['Draft', 'warning'],
  approved: ['Approved', 'busy'],
  paused: ['Paused', 'warning'],
  active: ['Active', 'good'],
  disabled: ['Disabled'],
  invited: ['Invited', 'warning'],

  online: ['Online', 'good'],
  offline: ['Offline', 'warning'],
  unreachable: ['Unreachable', 'bad'],
  retired: ['Retired'],

  notice: ['Notice', 'busy'],
  warning: ['Warning', 'warning'],
  critical: ['Critical', 'bad'],
  error: ['Error', 'bad'],
  success: ['Success', 'good'],
  failure: ['Failure', 'bad'],
  'not performed': ['Not performed'],

  changed: ['Changed', 'bad'],
  missing: ['Missing', 'bad'],
  unexpected: ['Unexpected', 'warning'],
  unreadable: ['Unreadable', 'bad'],
  repaired: ['Repaired', 'good'],
  unrepaired: ['Not repaired', 'bad'],

  low: ['Low', 'good'],
  medium: ['Medium', 'warning'],
  high: ['High', 'bad'],
  unknown: ['Unknown'],
  keep: ['Keep'],
  normalize: ['Convert'],
  manual: ['Needs a person'],
  'outside the plan': ['Outside the plan'],

  waiting: ['Waiting', 'warning'],
  copying: ['Copying', 'busy'],
  finished: ['Finished', 'good'],
  returned: ['Returned'],

  reader: ['Reader'],
  auditor: ['Auditor'],
  operator: ['Operator'],
  admin: ['Admin'],

  library: ['Library'],
  'media-art': ['Media art'],
  work: ['Work'],
  serial: ['Serial'],
  multivolume: ['Work in volumes'],
  listing: ['Listings of a disc'],
  interactive: ['Interactive work'],
  installation: ['Installation'],

  'in force': ['In force', 'good'],
  'awaiting approval': ['Awaiting approval', 'warning'],
  superseded: ['Superseded'],
  refuse: ['Refuse'],

  'master image': ['Master image'],
  'master audio': ['Master sound'],
  'master video': ['Master video'],
  'master text': ['Master text'],
  'master other': ['Master'],
  'color card': ['Colour card'],
  'reference image': ['Access image'],
  'reference audio': ['Access sound'],
  'reference video': ['Access video'],
  'reference text': ['Access text'],
  'Alto ocr': ['OCR text'],
  'multipage file': ['Multipage file'],
  epub: ['EPUB book'],
  thumbnail: ['Thumbnail'],
  'raw image': ['Raw image'],
  subtitles: ['Subtitles'],
  control: ['Control file'],
  original: ['Original'],
  environment: ['Environment'],
  documentation: ['Documentation'],

  ingest: ['Ingest'],
  check: ['Check'],
  fixity: ['Fixity campaign'],
  replication: ['Replication'],
  watch: ['Watch'],
  report: ['Report'],
  revision: ['New version'],
  migration: ['Migration'],

  ingestion: ['Ingestion'],
  'identifier assignment': ['Identifier assignment'],
  'message digest calculation': ['Checksum calculation'],
  'virus check': ['Virus check'],
  'filename change': ['File name change'],
  'format identification': ['Format identification'],
  validation: ['Validation'],
  'metadata extraction': ['Metadata extraction'],
  'fixity check': ['Fixity check'],
  capture: ['Capture'],
  creation: ['Creation'],
  normalization: ['Normalization'],
  deletion: ['Deletion'],
  quarantine: ['Quarantine'],
  recovery: ['Recovery'],
  dissemination: ['Dissemination'],
  'policy assignment': ['Policy assignment'],
  appraisal: ['Appraisal'],
  'information package creation': ['Package creation'],
  administration: ['Administration'],
  METADATA_CREATION: ['Metadata created'],
  METADATA_MODIFICATION: ['Metadata changed'],
  METADATA_TRANSFORMATION: ['Metadata converted'],
  METADATA_DELETION: ['Metadata removed'],
  STRUCTMAP_CREATION: ['Structure created'],
  STRUCTMAP_MODIFICATION: ['Structure changed'],
  STRUCTMAP_TRANSFORMATION: ['Structure converted'],
  STRUCTMAP_DELETION: ['Structure removed'],
};

/** A code that is not listed is shown as it is. */
export function term(code: string): string {
  const phrase = TERMS[code]?.[0];
  return phrase === undefined ? code : t(phrase);
}

export const toneOf = (code: string): Tone => TERMS[code]?.[1] ?? 'plain';

export const choices = (codes: readonly string[]): { value: string; label: string }[] =>
  codes.map((value) => ({ value, label: term(value) }));
