import { batchesOf, paired, sizeOf } from '../../domain/batches';
import { isPreservationTarget, type Target } from '../../domain/formats/conversion';
import type { Examination } from '../../domain/formats/examination';
import { recognitionOf, type Rules } from '../../domain/ingest/appraise';
import { placementOfResult, problemsOfConversion, problemsOfResult } from '../../domain/ingest/conversions';
import { isObject, isStaged, type MadeFile, type ObjectEntry, type StagedFile } from '../../domain/ingest/entries';
import { converted, examined } from '../../domain/ingest/events/examination';
import { digestsCalculated, objectIdentified } from '../../domain/ingest/events/object';
import { pathToText } from '../../domain/naming/delivered-path';
import { newObjectId, settledResultId } from '../../domain/package/identifiers';
import { eventIdOf, type Happening } from '../../domain/premis/occasion';
import type { Problem } from '../../domain/problem';
import type { ObjectPlacement } from '../../domain/sip/placement';
import { planOfDelivery } from '../../infra/catalogue/deliveries';
import { withExaminations } from '../../infra/catalogue/entries';
import { type CheckedConversion, convertAndCheck } from '../convert';
import { hasErrors, type Step } from './step';
import type { Findings, Work } from './work';

type Source = StagedFile & ObjectEntry;

interface Order {
  readonly source: Source;
  readonly examination: Examination;
  readonly target: Target;
  readonly result: { readonly kind: 'made'; readonly number: number; readonly placement: ObjectPlacement };
}

const BATCH = { files: 32, bytes: 2 ** 28 };

/** Makes the conversions that the plan asks for. The delivered file always stays. */
export const normalizeStep: Step = {
  name: 'normalize',

  async perform(work) {
    const entries = await work.entries();
    const sources = entries.filter(
      (entry): entry is Source => isStaged(entry) && isObject(entry) && entry.targets !== undefined,
    );
    const pending = sources.filter((source) => !source.converted);
    const plan = await planOfDelivery(work.db, work.delivery.id);
    const rules = { plan, scanRequired: work.workshop.archive.settings.antivirus.required, now: new Date() };
    const transfer = work.track(sources, pending);
    let lastEntry = entries.at(-1)?.number ?? 0;
    let lastObject = entries.filter(isObject).length;

    for (const batch of batchesOf(pending, BATCH)) {
      const orders = (await withExaminations(work.db, work.delivery.id, batch)).flatMap(
        ({ entry: source, examination }) =>
          (source.targets ?? []).map((target): Order => {
            const placement = placementOfResult(
              source.placement,
              target,
              newObjectId(work.package.id, ++lastObject),
              work.profile,
            );
            return { source, examination, target, result: { kind: 'made', number: ++lastEntry, placement } };
          }),
      );
      const jobs = orders.map(({ source, examination, target, result }) => {
        return {
          source: work.staging.pathOf(source),
          size: source.size,
          examination,
          target,
          destination: work.staging.pathOf(result),
        };
      });
      const outcomes = paired(orders, await convertAndCheck(work.workshop, jobs, work.signal));
      await work.save(findingsOf(work, rules, batch, outcomes));
      transfer.onProgress({ files: batch.length, bytes: sizeOf(batch) });
    }
    return {};
  },

  stopsHere: hasErrors,
};

function findingsOf(
  work: Work,
  rules: Rules,
  sources: readonly Source[],
  outcomes: readonly [Order, CheckedConversion][],
): Findings {
  const made: MadeFile[] = [];
  const examinations = new Map<number, Examination>();
  const happenings: Happening[] = [];
  const problems: Problem[] = [];

  for (const [order, checked] of outcomes) {
    const { target } = order;
    const drawn = order.result.placement;
    const id = checked.result
      ? settledResultId(drawn.id, order.source.placement.id, checked.result.fixity.sha256)
      : drawn.id;
    const path = pathToText(order.source.path);
    const happening = converted(order.source.placement.id, target, checked.conversion, checked.result && id);
    happenings.push(happening);
    problems.push(...problemsOfConversion(checked.conversion, target, path));
    if (!checked.result) continue;

    const { fixity, examination } = checked.result;
    happenings.push(objectIdentified(id), digestsCalculated(id, fixity), ...examined(id, examination));
    problems.push(...problemsOfResult({ target, examination }, { path, examination: order.examination }, rules));
    examinations.set(order.result.number, examination);
    made.push({
      ...order.result,
      placement: { ...drawn, id },
      ...fixity,
      recognition: recognitionOf(examination, rules.plan),
      eventId: eventIdOf(work.occasion, happening),
      significantProperties: checked.conversion.significantProperties,
      replaces: isPreservationTarget(target),
    });
  }
  return {
    entries: [...sources.map((source): StagedFile => ({ ...source, converted: true })), ...made],
    problems,
    examinations,
    happenings,
  };
}
