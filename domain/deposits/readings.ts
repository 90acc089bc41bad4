import { UsageError } from '../failures';
import { type DeliveredPath, nameOf, namesOf, pathToText } from '../naming/delivered-path';
import { mediumLabelled } from './contents';
import type { Deposit, Reading } from './deposit';
import { isSameLabel } from './typed';

/** Notes that a run reads these sources: from the medium that is named, or else from the one that each path tells. */
export function withReadings(
  deposit: Deposit,
  run: { readonly id: string; readonly sources: readonly DeliveredPath[]; readonly medium?: string },
): Deposit {
  const named = run.medium === undefined ? undefined : mediumLabelled(deposit, run.medium).label;
  const readings = run.sources.map((source) => ({ runId: run.id, source, medium: named ?? mediumAt(deposit, source) }));
  const state = deposit.state === 'waiting' ? 'copying' : deposit.state;
  return { ...deposit, state, readings: [...deposit.readings, ...readings] };
}

/** Says afterwards which medium a run read. `run` is its identifier, or a prefix that no other has. */
export function withRunOnMedium(deposit: Deposit, run: string, typed: string): Deposit {
  const medium = mediumLabelled(deposit, typed).label;
  const isMeant = ({ runId }: Reading): boolean => run !== '' && runId.startsWith(run.toLowerCase());
  if (new Set(deposit.readings.filter(isMeant).map(({ runId }) => runId)).size !== 1) {
    const advice = `"legajo deposit show ${deposit.number}" lists its runs.`;
    throw new UsageError('unknown-run', `"${run}" does not name one run of this deposit. ${advice}`);
  }
  return { ...deposit, readings: deposit.readings.map((each) => (isMeant(each) ? { ...each, medium } : each)) };
}

/** A rebuilt catalogue knows a work's run and name, but no longer its source. */
export function mediumOfWork(
  readingsOfRun: readonly Reading[],
  work: { readonly name: DeliveredPath; readonly source?: DeliveredPath },
): string | undefined {
  const { name, source } = work;
  if (source !== undefined) return nearestAbove(source, readingsOfRun, (reading) => reading.source)?.medium;
  const namesakes = readingsOfRun.filter((reading) => nameOf(reading.source) === name);
  return onlyOne((namesakes.length > 0 ? namesakes : readingsOfRun).map(({ medium }) => medium));
}

function mediumAt({ media }: Deposit, source: DeliveredPath): string | undefined {
  const mounted = nearestAbove(source, media, ({ path }) => path);
  const names = namesOf(source).map(pathToText);
  const labels = media.map(({ label }) => label);
  return mounted?.label ?? onlyOne(labels.filter((label) => names.some((name) => isSameLabel(name, label))));
}

function nearestAbove<Item>(
  path: DeliveredPath,
  items: readonly Item[],
  folderOf: (item: Item) => DeliveredPath | undefined,
): Item | undefined {
  const holding = items.flatMap((item) => {
    const folder = folderOf(item)?.replace(/\/*$/, '/');
    return folder !== undefined && `${path}/`.startsWith(folder) ? { item, depth: folder.length } : [];
  });
  return holding.sort((one, other) => other.depth - one.depth)[0]?.item;
}

function onlyOne(labels: readonly (string | undefined)[]): string | undefined {
  return new Set(labels).size === 1 ? labels[0] : undefined;
}
