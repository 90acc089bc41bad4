import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { hold, type Problem } from '../problem';
import type { Batch, DeliveredBatch } from './batch';

export const BATCH_REUSED = 'batch-number-reused';

export interface NewBatch extends DeliveredBatch {
  /** What the bag's control files call its delivered folder. It is not `place` if an earlier batch has that name. */
  readonly listedAs: DeliveredPath;
}

export interface Settlement {
  /** The bag has these already, with the same names and bytes. */
  readonly known: readonly DeliveredBatch[];
  readonly fresh: readonly NewBatch[];
  /** One for each new batch whose number is taken. */
  readonly holds: readonly Problem[];
}

/** Works are linked to the batch that a bag holds, so a second one with its number never takes its place. */
export function settleBatches(delivered: readonly DeliveredBatch[], held: readonly Batch[]): Settlement {
  const isKnown = ({ number, fingerprint }: Batch): boolean =>
    held.some((other) => other.number === number && other.fingerprint === fingerprint);
  const taken = [...held];
  const [fresh, holds]: [NewBatch[], Problem[]] = [[], []];

  for (const batch of delivered.filter((each) => !isKnown(each))) {
    const rivals = taken.filter(({ number }) => number === batch.number);
    const [rival] = rivals;
    const folder = rival ? `${batch.folder}_${rivals.length + 1}` : batch.folder;
    // A held batch's place comes from the METS, which spells it as text.
    const isFree = (place: DeliveredPath): boolean =>
      !taken.some((other) => other.place === place || other.place === pathToText(place)) &&
      !delivered.some((other) => other !== batch && other.place === place);
    let listedAs = batch.place;
    for (let count = rivals.length + 1; !isFree(listedAs); count++)
      listedAs = `${batch.place}_${count}` as DeliveredPath;

    if (rival) holds.push(numberReused(batch, folder, held.includes(rival) ? undefined : rival));
    fresh.push({ ...batch, folder, listedAs });
    taken.push({ ...batch, folder, place: listedAs });
  }
  return { known: delivered.filter(isKnown), fresh, holds };
}

function numberReused({ number, place }: Batch, folder: string, sibling?: Batch): Problem {
  const fact = sibling
    ? `${pathToText(sibling.place)} is batch ${number} too.`
    : `The collection has a batch ${number} already, with other files or other bytes.`;
  const advice = `Give this one a number of its own and retry, or accept it to keep it beside the other, as ${folder}.`;
  return hold(BATCH_REUSED, `${fact} ${advice}`, pathToText(place));
}
