import { executeChild } from '@temporalio/workflow';
import type { Mishap } from '../../domain/ingest/standing';
import { eachInTurn } from '../in-turn';
import { revisePackage } from './revise-package';

/** Runs a child for each queued revision, so many at a time. Gives the mishap of a child that could not even conclude. */
export function reviseEach(revisionIds: readonly string[], concurrency: number): Promise<Mishap | undefined> {
  return eachInTurn(revisionIds, concurrency, (revisionId) =>
    executeChild(revisePackage, { workflowId: `revision-${revisionId}`, args: [{ revisionId }] }),
  );
}
