import { fileId } from '../section-ids';
import type { Context } from './rule';

const PAGE = /^(page_[1-9]\d*|cara_[12])$/;

/** Masters are the pages of a sequence or the sides of a sheet, and what was made from one stands on its page. */
export function checkPages({ fault, ledger: { files, sources } }: Context): void {
  const masters = [...files.values()].filter(({ use }) => use.startsWith('master '));
  const isSequence = masters.some(({ groupId }) => groupId !== masters[0]?.groupId);
  for (const { path, use, groupId, sequence } of masters) {
    if (!PAGE.test(groupId))
      fault('mets-page', `gives the master ${path} the GROUPID "${groupId}", not page_N or cara_N`);
    if (isSequence && !/^[1-9]\d*$/.test(sequence ?? ''))
      fault('mets-page', `gives ${path} no SEQ, though it is one of several`);
    else if (isSequence && groupId.startsWith('page_') && groupId !== `page_${sequence ?? ''}`)
      fault('mets-page', `gives ${path} the SEQ ${sequence ?? ''}, though it is ${groupId}`);
    if (!isSequence && sequence !== undefined) fault('mets-page', `gives the lone master ${path} a SEQ`);
    // Pages are settled by extension, before any format is identified, so a sound package may differ here.
    if (!isSequence && use === 'master image' && groupId !== 'cara_1') {
      fault('mets-page', `gives the lone image ${path} the GROUPID "${groupId}", not cara_1`, undefined, 'warning');
    }
  }

  for (const { objectId, path, groupId, sequence } of files.values()) {
    const source = files.get(fileId(sources.get(objectId) ?? ''));
    if (source && source.groupId !== groupId)
      fault('mets-page', `gives ${path} another GROUPID than its source, ${source.path}`);
    if (source && source.sequence !== sequence)
      fault('mets-page', `gives ${path} another SEQ than its source, ${source.path}`);
  }
}
