import * as judge from './findings';

export const LEVELS = [1, 2, 3, 4] as const;

type Criterion = readonly [level: (typeof LEVELS)[number], asks: string, judge: judge.Judge];

const { byConstruction, outsideRecords } = judge;

const POLICY = outsideRecords('This is a matter of the institution’s own policy and practice.');
const THREATS = outsideRecords('A site is only a name. What threatens it is not on record.');

/** The NDSA Levels of Digital Preservation, version 2.0 (2019), in our own words. */
export const CRITERIA: Readonly<Record<string, readonly Criterion[]>> = {
  Storage: [
    [1, 'Two whole copies, kept apart', judge.copiesAtSites(2, 2)],
    [1, 'The storage media are written down', judge.mediaOnRecord],
    [1, 'The storage is stable', outsideRecords('The condition of the hardware is not on record.')],
    [2, 'Three whole copies, one of them elsewhere', judge.copiesAtSites(3, 2)],
    [2, 'What the storage depends on is written down', POLICY],
    [3, 'A copy on another kind of medium', judge.twoKindsOfMedia],
    [3, 'A copy exposed to other disasters than the rest', THREATS],
    [3, 'The ageing of the storage is followed', POLICY],
    [4, 'Three copies at three sites', judge.copiesAtSites(3, 3)],
    [4, 'Each site is exposed to other disasters', THREATS],
    [4, 'No single point of failure, and a plan for replacing the storage', POLICY],
  ],
  Integrity: [
    [1, 'Supplied checksums are verified, and missing ones made', byConstruction('Every ingest does both.')],
    [1, 'Everything is checked for viruses', judge.everyFile('unscanned', 'scanned')],
    [2, 'Every copy is verified when it is made', byConstruction('A copy counts only once it is read back.')],
    [2, 'The checksums are also kept elsewhere', byConstruction('They are in the catalogue and in every copy.')],
    [2, 'Original media are read through a write blocker', POLICY],
    [3, 'Copies are checked at set intervals, and the results kept', judge.checkedOnTime],
    [4, 'Copies are checked after an occurrence that puts them in doubt', POLICY],
    [4, 'What is damaged is repaired', judge.damageRepaired],
  ],
  Control: [
    [1, 'It is decided who may read, write, move and delete', POLICY],
    [2, 'Those rights are written down and applied', outsideRecords('Who can reach the stores is not on record.')],
    [3, 'A log says who did what', judge.logIsKept],
    [4, 'The logs are reviewed from time to time', POLICY],
  ],
  Metadata: [
    [
      1,
      'An inventory with locations, and a second copy of it',
      byConstruction('The catalogue, and CHECK/ in each store.'),
    ],
    [2, 'Enough metadata to know what the content is', byConstruction('Every package has a METS with a description.')],
    [3, 'Metadata standards are chosen', byConstruction('Each package’s profile fixes them.')],
    [3, 'Gaps in the metadata are sought and filled', POLICY],
    [4, 'Preservation actions are recorded with their times', judge.logIsKept],
    [4, 'The chosen standards are applied', byConstruction('A package is validated before it is stored.')],
  ],
  Content: [
    [1, 'Formats are recorded, with how and when they were identified', judge.everyFile('unidentified', 'identified')],
    [2, 'Formats are verified', judge.everyFile('unvalidated', 'put to a validator')],
    [2, 'Creators are encouraged to choose lasting formats', POLICY],
    [3, 'Obsolescence is watched for', outsideRecords('That depends on people keeping the format registry current.')],
    [4, 'Content is converted to keep it usable', judge.conversionsMade],
  ],
};
