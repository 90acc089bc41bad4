import { discNameOf, titleOfListing } from '../../domain/discs/listing';
import { titleOfPart } from '../../domain/parents/inherit';
import { descriptionOf } from '../../infra/catalogue/deliveries';
import type { Work } from './work';

/** What a work is called if it has no record. */
export async function fallbackTitleOf({ db, delivery, request }: Work): Promise<string | undefined> {
  const { parentId, part } = delivery;
  if (request.kind === 'listing') return request.title ?? titleOfListing(discNameOf(delivery));
  if (parentId === null || !part) return request.title;
  const parent = await descriptionOf(db, parentId);
  return parent && titleOfPart(parent.metadata, part.place);
}
