import type { PremisVersion } from '../../domain/exports/premis/conformance';
import { premisDocument } from '../../domain/exports/premis/document';
import { historyOf } from '../../infra/exports/history';
import type { Context } from './context';
import { selectOne } from './export-selection';

/**
 * A package's objects, history, agents and rights as one XML document, piece by piece. A failure to find or read the
 * package comes before the first.
 */
export async function* exportPremis(
  context: Context,
  reference: string,
  version: PremisVersion,
): AsyncGenerator<string> {
  const consignment = await selectOne(context, reference);
  yield* premisDocument(historyOf(context.archive.catalogue.db, consignment), version);
}
