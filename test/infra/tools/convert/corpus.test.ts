import { readFileSync } from 'node:fs';
import { judged } from '../../../../domain/ingest/conversions';
import { decide } from '../../../../domain/formats/plan';
import type { Profile } from '../../../../domain/profiles/profile';
import { shippedPlan } from '../../../../infra/plans/shipped';
import { corpus, describeWith } from '../../../support/requirements';
import { converter, examinationOf, orderFor } from './workbench';

/** The library plan's decision, by the file's path in the corpus. The first that fits counts. */
const EXPECTED: [RegExp, string][] = [
  [/^(database|raw)\/.*(mdb|cr2|KDC)$|old-style-jpeg|balloon_trunc/, 'manual'],
  [/^(office|subtitles)\/|\.(m4a|dpx)$/, 'outside the plan'],
  [/^(bmp|gif|jp2|jpeg|png)\/|^tiff\/.*(deflate|jpe?g|palette|alpha|multipage|IMAGE_BIN)/, 'tiff'],
  [/\.(aiff|mp3|flac)$/, 'wav'],
  [/lorem-ipsum\.pdf|valid_1\.[23]\.pdf/, 'pdfa'],
  [/^video\/(?!.*(prores|ffv1))/, 'ffv1'],
  [/./, 'keep'],
];

describeWith(['corpus', 'gs'], 'the corpus of formats', () => {
  it("gets the plan's decision for every file, and each conversion ends in a format that the plan keeps", async () => {
    const { plan } = shippedPlan({ name: 'library' } as Profile);
    const rows = readFileSync(corpus('formats', 'expected.tsv'), 'utf8').trim().split('\n').slice(1);
    const paths = rows.map((row) => row.split('\t')[0]);

    async function fateOf(path: string) {
      const order = await orderFor(corpus('formats', path), 'tiff');
      const decision = decide(plan, { role: 'master', examination: order.examination });
      if (decision.action !== 'normalize') return decision.action;
      const attempt = await converter.convert({ ...order, target: decision.target });
      if (attempt.outcome !== 'converted') return attempt.reason;
      const examination = await examinationOf(order.destination);
      const outcomes = [
        judged(attempt, examination).outcome,
        examination.validation.outcome,
        decide(plan, { role: 'master', examination }).action,
      ].join(', ');
      return outcomes === 'converted, valid, keep' ? decision.target : outcomes;
    }

    const fates = await Promise.all(paths.map(async (path) => [path, await fateOf(path)]));
    expect(paths.length).toBeGreaterThan(0);
    expect(fates).toEqual(paths.map((path) => [path, EXPECTED.find(([pattern]) => pattern.test(path))?.[1]]));
  }, 300_000);
});
