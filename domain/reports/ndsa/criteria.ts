import * as judge from './findings';

export const LEVELS = [1, 2, 3, 4] as const;

type Criterion = readonly [level: (typeof LEVELS)[number], asks: string, judge: judge.Judge];

const { byConstruction, outsideRecords } = judge;

const POLICY = outsideRecords('This is a matter of the institution’s own policy and practice.');
const PROPERTIES = outsideRecords(
  'Technical metadata is in each METS, but which properties are essential is the institution’s to say.',
);
const THREATS = outsideRecords('A site is only a name. What threatens it is not on record.');

/** The National Digital Stewardship Alliance's Levels of Digital Preservation, version 2.0 (2019), in our own words. */
export const CRITERIA: Readonly<Record<string, readonly Criterion[]>> = {
  Storage: [
    [1, 'Two whole copies, kept apart', judge.copiesAtSites(2, 2)],
    [1, 'The storage media are written down', judge.mediaOnRecord],
    [1, 'The storage is stable', outsideRecords('The condition of the hardware is not on record.')],
    [2, 'Three whole copies, one of them elsewhere', judge.copiesAtSites(3, 2)],
    [2, 'What the storage depends on is written down', POLICY],
    [3, 'A copy on another kind of medium', judge.twoKindsOfMedia],
    [3, 'A copy exposed to other disasters than the rest', THREATS],
    [3, 'The obsolescence of the storage and its media is followed', POLICY],
    [4, 'Three copies at three sites', judge.copiesAtSites(3, 3)],
    [4, 'Each site is exposed to other disasters', THREATS],
    [
      4,
      'The storage is varied enough to have no single point of failure',
      outsideRecords('What the stores depend on in common is not on record.'),
    ],
    [4, 'Obsolete hardware, software and media are replaced according to a plan', POLICY],
  ],
  Integrity: [
    [1, 'Checksums that come with the content are verified', byConstruction('A mismatch stops the ingest.')],
    [1, 'Checksums are made where none came', byConstruction('Every ingest makes them for every file.')],
    [
      1,
      'Everything is checked for viruses, and what is infected is set apart',
      judge.everyFile('unscanned', 'scanned'),
    ],
    [2, 'Content is verified when it is copied or moved', byConstruction('A copy counts only once it is read back.')],
    [2, 'Original media are read through a write blocker', POLICY],
    [
      2,
      'The checksums have a backup in another place than the content',
      judge.keptAtAnotherSite('Every copy has its manifests'),
    ],
    [3, 'Copies are checked at set intervals', judge.checkedOnTime],
    [3, 'How they are checked, and with what result, is written down', judge.checksOnRecord],
    [3, 'The checksums can be audited on request', byConstruction('"legajo fixity run" does it at any time.')],
    [4, 'Copies are checked when a particular event or activity calls for it', POLICY],
    [4, 'What is damaged is repaired or replaced', judge.damageRepaired],
  ],
  Control: [
    [1, 'It is decided which people and programs may read, write, move and delete', POLICY],
    [2, 'Those rights are written down and applied', outsideRecords('Who can reach the stores is not on record.')],
    [3, 'A log says which person or program did what', judge.logIsKept],
    [4, 'The logs of actions and access are reviewed from time to time', POLICY],
  ],
  Metadata: [
    [1, 'An inventory says what is held, and where', byConstruction('The catalogue has every file and every copy.')],
    [
      1,
      'The inventory has a backup, kept apart from the content',
      judge.keptAtAnotherSite('Every store lists its holdings in CHECK/'),
    ],
    [2, 'Enough metadata to know what the content is', byConstruction('Every package has a METS with a description.')],
    [3, 'Metadata standards are chosen', byConstruction('Each package’s profile fixes them.')],
    [3, 'What the metadata lacks by those standards is sought and filled in', POLICY],
    [4, 'Preservation actions are recorded with their times', judge.logIsKept],
    [4, 'The chosen standards are applied', byConstruction('A package is validated before it is stored.')],
  ],
  Content: [
    [1, 'Formats are recorded, with how and when they were identified', judge.everyFile('unidentified', 'identified')],
    [1, 'So are the content’s other essential properties', PROPERTIES],
    [2, 'Formats are verified', judge.everyFile('unvalidated', 'put to a validator')],
    [2, 'So are the other essential properties', PROPERTIES],
    [2, 'Creators are encouraged to choose lasting formats', POLICY],
    [
      3,
      'Obsolescence, and change in the technology that content needs, are watched for',
      outsideRecords('That depends on people keeping the format registry current.'),
    ],
    [4, 'Content is kept usable by conversion, emulation or the like', judge.conversionsMade],
  ],
};
