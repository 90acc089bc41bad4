import { counted } from '../../wording';
import { type AuditFacts, type Spread, standingOf } from '../audit-facts';
import { sumOf } from '../document';
import { countOf } from '../tally';

export interface Finding {
  /** `cannot be shown` is no verdict: the answer lies outside Legajo's records. */
  readonly standing: 'shown' | 'not met' | 'cannot be shown';
  readonly evidence: string;
}

export type Judge = (facts: AuditFacts) => Finding;

const shown = (evidence: string): Finding => ({ standing: 'shown', evidence });
const notMet = (evidence: string): Finding => ({ standing: 'not met', evidence });
const unknown = (evidence: string): Finding => ({ standing: 'cannot be shown', evidence });

const NEVER_CHECKED = unknown('No copy has been checked again since it was written.');

export function outsideRecords(evidence: string): Judge {
  return () => unknown(evidence);
}

/** For what is so of every package, because Legajo stores none otherwise. */
export function byConstruction(evidence: string): Judge {
  return () => shown(evidence);
}

export function copiesAtSites(copies: number, sites: number): Judge {
  return (facts) => {
    const few = packagesLacking(facts, (spread) => standingOf(spread).held.copies >= copies);
    if (few > 0) return notMet(`${counted(few, 'package')} with fewer than ${copies} sound copies.`);
    const unnamed = ({ stores }: Spread): number => stores.filter(({ site }) => site === undefined).length;
    const close = packagesLacking(facts, (spread) => distinct(spread, 'site') + unnamed(spread) >= sites);
    if (close > 0) return notMet(`${counted(close, 'package')} at fewer than ${sites} sites.`);
    if (packagesLacking(facts, (spread) => distinct(spread, 'site') >= sites) > 0)
      return unknown('There are enough copies, but not every store has its site on record.');
    return shown(`Every package has ${copies} or more sound copies, at ${sites} or more sites.`);
  };
}

/** For what travels with every copy: at a second site, it is apart from the content at the first. */
export function keptAtAnotherSite(how: string): Judge {
  return (facts) =>
    copiesAtSites(2, 2)(facts).standing === 'shown'
      ? shown(`${how}, and every package is at two or more sites.`)
      : unknown(`${how}, but a second site is not on record for every package, nor is a backup of the catalogue.`);
}

export const mediaOnRecord: Judge = ({ stores }) => {
  const silent = stores.filter(({ medium }) => medium === undefined).map(({ name }) => name);
  return silent.length > 0
    ? unknown(`No medium is on record for ${silent.join(', ')}.`)
    : shown('Every store has its medium on record.');
};

export const twoKindsOfMedia: Judge = (facts) => {
  const lacking = packagesLacking(facts, (spread) => distinct(spread, 'medium') >= 2);
  if (lacking === 0) return shown('Every package is on two or more kinds of media.');
  return mediaOnRecord(facts).standing === 'shown'
    ? notMet(`${counted(lacking, 'package')} on fewer than two kinds of media.`)
    : unknown('Not every store has its medium on record.');
};

export function everyFile(omission: 'unidentified' | 'unscanned' | 'unvalidated', done: string): Judge {
  return ({ examinations: { files, [omission]: lacking } }) =>
    lacking > 0
      ? notMet(`${lacking.toLocaleString('en')} of ${counted(files, 'file')} not ${done}.`)
      : shown(`${counted(files, 'file')} ${done}, and none left out.`);
}

export const checkedOnTime: Judge = ({ stores, periodDays, tallies }) => {
  const overdue = sumOf(stores, (store) => store.overdue);
  const period = counted(periodDays, 'day');
  if (overdue > 0) return notMet(`${counted(overdue, 'copy', 'copies')} not read within ${period}.`);
  return isAnyCopyChecked(tallies) ? shown(`Every copy was read within the last ${period}.`) : NEVER_CHECKED;
};

export const checksOnRecord: Judge = ({ tallies }) =>
  isAnyCopyChecked(tallies) ? shown('Each check is an event that states its method and its outcome.') : NEVER_CHECKED;

export const damageRepaired: Judge = ({ stores, tallies }) => {
  const damaged = sumOf(stores, (store) => store.damaged);
  if (damaged > 0) return notMet(`${counted(damaged, 'copy', 'copies')} still damaged.`);
  const repairs = countOf(tallies, { type: 'recovery', outcome: 'success' });
  return repairs > 0
    ? shown(`${counted(repairs, 'file')} repaired, and no copy is left damaged.`)
    : unknown('No copy is damaged, and none has had to be repaired.');
};

export const logIsKept: Judge = ({ seal }) => {
  if (seal.verdict?.intact === false) return notMet('The verification of the log failed.');
  return seal.newest
    ? shown('Events name their time and agents, and are sealed.')
    : unknown('The log has never been sealed.');
};

export const conversionsMade: Judge = ({ tallies }) => {
  const made =
    countOf(tallies, { type: 'normalization', outcome: 'success' }) +
    countOf(tallies, { type: 'migration', outcome: 'success' });
  return made > 0
    ? shown(`${counted(made, 'conversion')} on record.`)
    : unknown('No conversion is on record. None may have been needed.');
};

function isAnyCopyChecked(tallies: AuditFacts['tallies']): boolean {
  return tallies.some(({ type, store }) => type === 'fixity check' && store !== undefined);
}

function packagesLacking({ spreads }: AuditFacts, has: (spread: Spread) => boolean): number {
  return sumOf(spreads, (spread) => (has(spread) ? 0 : spread.packages));
}

function distinct({ stores }: Spread, key: 'site' | 'medium'): number {
  return new Set(stores.flatMap((store) => store[key]?.normalize().trim().toLowerCase() ?? [])).size;
}
