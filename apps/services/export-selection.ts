import { UsageError } from '../../domain/failures';
import { type Problem, warning } from '../../domain/problem';
import { surveyStores } from '../../infra/archive/stores';
import { findPackage } from '../../infra/catalogue/packages';
import { Consignment, type Part } from '../../infra/exports/consignment';
import type { Context } from './context';
import { matchingIds, type SearchCriteria } from './search';

export interface Selection extends Part {
  /** Each a UUID, a unique prefix of one, or a package's path. */
  readonly references?: readonly string[];
  /** In place of `references`. */
  readonly search?: SearchCriteria;
}

/** Each package once. One that has no file of the kinds asked for is left out, with a warning. */
export async function select(
  context: Context,
  { references = [], search, ...part }: Selection,
): Promise<{ consignments: Consignment[]; problems: Problem[] }> {
  if (references.length > 0 === (search !== undefined)) {
    throw new UsageError('bad-call', 'Name the packages to export, or give a query: one of the two.');
  }
  const survey = await surveyStores(context.archive);
  const chosen = new Map<string, Consignment>();
  for await (const reference of search ? matchingIds(context, search) : references) {
    const record = await findPackage(context.archive.catalogue.db, reference);
    if (!chosen.has(record.id)) chosen.set(record.id, await Consignment.of(context, record, survey, part));
  }

  const all = [...chosen.values()];
  const consignments = all.filter(({ files }) => files.length > 0);
  const ofKinds = `of the kinds asked for (${part.only?.join(', ') ?? ''})`;
  if (consignments.length === 0) {
    const cause = all.length === 0 ? 'No package matches the query' : `No chosen package has a file ${ofKinds}`;
    throw new UsageError('nothing-to-export', `${cause}, so there is nothing to export.`);
  }
  const problems = all
    .filter(({ files }) => files.length === 0)
    .map(({ name }) => warning('nothing-of-kind', `It has no file ${ofKinds}, and was left out.`, name));
  return { consignments, problems };
}

export async function selectOne(context: Context, reference: string, part?: Part): Promise<Consignment> {
  const record = await findPackage(context.archive.catalogue.db, reference);
  return Consignment.of(context, record, await surveyStores(context.archive), part);
}
