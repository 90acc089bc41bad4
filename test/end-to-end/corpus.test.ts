import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { restoreDelivery } from '../../apps/services/restore';
import { pathFromText } from '../../domain/naming/delivered-path';
import { scratchFolder } from '../support/folders';
import { contextOf } from '../support/in-process';
import { bagitComplaints, danglingReferences, metsFileOf, schemaComplaints, treeOf } from '../support/judges';
import { newArchive, type TestArchive } from '../support/legajo';
import { corpus, describeWith } from '../support/requirements';

describeWith(['corpus', 'schemas', 'xmllint'], 'real deliveries', () => {
  let archive: TestArchive;
  let works;
  let transfers;
  const stored = () => [...works, ...transfers].filter(({ status }) => status === 'stored');
  const folders = () => stored().map(({ path }) => archive.inStore('replica', path));

  beforeAll(async () => {
    archive = await newArchive();
    await archive.standBy();
    const answers = await Promise.all([
      archive.json('ingest', '--each', corpus('works')),
      archive.json('ingest', '--each', corpus('transfers'), '--title', 'A transfer'),
    ]);
    [works, transfers] = answers.map(({ packages }) => packages);
  }, 300_000);

  it('are stored, but for the one whose checksum lists name files that it lacks', () => {
    expect(works.map(({ status }) => status)).toEqual(['stored', 'stored']);
    expect(transfers).toHaveLength(readdirSync(corpus('transfers')).length);
    const [refused, ...others] = transfers.filter(({ status }) => status !== 'stored');
    expect([basename(refused.source), others]).toEqual(['DemoTransferCSV', []]);
    for (const { path } of refused.problems.filter(({ severity }) => severity === 'error')) {
      expect(readFileSync(join(refused.source, 'metadata/checksum.md5'), 'utf8')).toContain(basename(path));
      expect(Object.keys(treeOf(refused.source))).not.toContain(`./${path}`);
    }
  });

  it('are valid for bagit.py', async () => expect(await bagitComplaints(...folders())).toEqual([]));

  it('have a METS that is valid for xmllint, supplied MODS aside, and whose references resolve', async () => {
    const files = folders().map(metsFileOf);
    expect(
      (await schemaComplaints(...files)).filter((line) => !line.includes("Element '{http://www.loc.gov/mods/v3}")),
    ).toEqual([]);
    expect(files.flatMap(danglingReferences)).toEqual([]);
  });

  it('are restored as they came', async () => {
    const context = await contextOf(archive);
    for (const { id, source } of stored()) {
      const { path } = await restoreDelivery(context, {
        reference: id,
        to: pathFromText(scratchFolder()),
        migrated: false,
      });
      expect(basename(path)).toBe(basename(source));
      expect(treeOf(path)).toEqual(treeOf(source, { except: /^(\.DS_Store|Thumbs\.db)$/ }));
    }
  });

  it.each([
    ['valid', 0],
    ['invalid', 1],
  ])('validate needs no home to judge a bag that is %s', async (verdict, code) => {
    const [bag] = readdirSync(corpus('bags/v1.0', verdict));
    const empty = scratchFolder();
    expect(await archive.json('--home', empty, 'validate', corpus('bags/v1.0', verdict, bag))).toMatchObject({
      code,
      valid: code === 0,
    });
    expect(readdirSync(empty)).toEqual([]);
  });
});
