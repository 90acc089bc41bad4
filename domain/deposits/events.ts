import { pathToText } from '../naming/delivered-path';
import { depositorCode } from '../package/identifiers';
import type { Happening } from '../premis/occasion';
import type { Deposit } from './deposit';

type Entries = ReadonlyMap<string, string | undefined>;

export function depositRegistered(deposit: Deposit): Happening {
  const note = [...entriesOf(deposit)].flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`));
  return {
    type: 'administration',
    outcome: 'success',
    detail: `Deposit ${deposit.number} registered`,
    note: note.join('\n'),
  };
}

/** An event for each field, box, medium and reading that differs. */
export function depositChanged(before: Deposit, after: Deposit): Happening[] {
  const [old, current] = [entriesOf(before), entriesOf(after)];
  const shown = (value?: string): string => (value === undefined ? 'not set' : `"${value}"`);
  const accountOf = (name: string): [verb: string, note: string | undefined] => {
    if (!old.has(name)) return ['added', current.get(name)];
    if (!current.has(name)) return ['removed', old.get(name)];
    return ['changed', `It was ${shown(old.get(name))}, and is now ${shown(current.get(name))}.`];
  };
  return [...new Set([...old.keys(), ...current.keys()])]
    .filter((name) => old.has(name) !== current.has(name) || old.get(name) !== current.get(name))
    .map((name) => {
      const [verb, note] = accountOf(name);
      const detail = `Deposit ${after.number}: ${name} ${verb}`;
      return { type: 'administration', about: name, outcome: 'success', detail, note };
    });
}

function entriesOf(deposit: Deposit): Entries {
  return new Map([
    ['depositor', depositorCode(deposit.depositor)],
    ['description', deposit.description],
    ['handed over by', deposit.handedOverBy],
    ['taken by', deposit.takenBy],
    ['place', deposit.place],
    ['location', deposit.location],
    ['date in', deposit.dateIn],
    ['date out', deposit.dateOut],
    ['state', deposit.state],
    ...deposit.boxes.map(({ label, location }) => [`box ${label}`, inWords({ location })] as const),
    ...deposit.media.map(
      ({ label, box, kind, location, path }) =>
        [`medium ${label}`, inWords({ box, kind, location, path: path && pathToText(path) })] as const,
    ),
    ...deposit.readings.map(
      ({ runId, source, medium }) => [`source ${pathToText(source)} of run ${runId}`, inWords({ medium })] as const,
    ),
  ]);
}

function inWords(fields: Readonly<Record<string, string | undefined>>): string | undefined {
  const given = Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`));
  return given.join('; ') || undefined;
}
