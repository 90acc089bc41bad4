import type { RecordedDelivery } from '../../control-files';
import type { ByteStream } from '../../package/open-file';
import type { Subject } from '../../package/rules/subject';
import { administrativeRule } from './administrative';
import { applyRules, type LineRange } from './apply';
import { batchesRule } from './batches';
import { descriptiveRule } from './descriptive';
import { fileSectionRule } from './file-section';
import { frameRule } from './frame';
import { packageMapRule } from './package-map';
import { referencesRule } from './references';
import { rightsRule } from './rights';
import type { Context, Rule } from './rule';
import { workMapRule } from './work-map';

export type { LineRange };

/** Holds a work's METS against its profile. If it is well-formed, gives the lines of its supplied records. */
export function checkMets(
  subject: Subject,
  delivery: RecordedDelivery | undefined,
  chunks: ByteStream,
): Promise<LineRange[] | undefined> {
  return applyRules(subject, chunks, (context) => [
    ...rulesOfEveryMets(context, delivery),
    fileSectionRule(context),
    workMapRule(context),
    packageMapRule(context),
    ...(subject.facts.layout === 'control' ? [batchesRule(context)] : []),
  ]);
}

/** Those that hold for a parent's too. */
export function rulesOfEveryMets(context: Context, delivery?: RecordedDelivery): Rule[] {
  return [
    frameRule(context),
    referencesRule(context),
    descriptiveRule(context),
    rightsRule(context),
    administrativeRule(context, delivery),
  ];
}
