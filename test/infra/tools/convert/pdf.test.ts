import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { jarsOf } from '../../../../infra/tools/java/jars';
import { pdf } from '../../../support/media';
import { describeWith } from '../../../support/requirements';
import {
  compared,
  converted,
  converterWith,
  examinationOf,
  failure,
  folder,
  orderFor,
  saved,
  tampered,
} from './workbench';

const PAGES = ['Page one', 'Page two', 'Page three'];
const source = saved('letter.pdf', pdf({ pages: PAGES, version: '1.3' }));

const withOptions = (options: string) =>
  converterWith({ ghostscript: tampered('gs', `[[ $# -gt 1 ]] && set -- ${options} "$@"`) });

describeWith(['gs'], 'a PDF converted to PDF/A', () => {
  it('is PDF/A-2b for Siegfried, with the same pages and text', async () => {
    const { result, kept, comparedWith } = await converted(source, 'pdfa');
    expect((await examinationOf(result)).identification).toMatchObject({ matches: [{ puid: 'fmt/477' }] });
    expect(kept).toMatchObject({ 'page count': '3', text: expect.stringMatching(/^23 characters/) });
    expect(comparedWith).toMatchObject([{ name: 'PDFium' }]);
  });

  it('is written under a name with a % in it', async () => {
    const order = { ...(await orderFor(source, 'pdfa')), destination: join(folder, '100%d', 'result') };
    expect(await converterWith({}).convert(order)).toMatchObject({ outcome: 'converted' });
  });

  it.each([
    ['one page of three', '-dLastPage=1', /page count is 3 in the source and 1 in the result/],
    ['no text', '-dFILTERTEXT', /text of page 1 differs/],
    ['another paper size', '-sPAPERSIZE=a4 -dFIXEDMEDIA', /size of page 1 differs/],
  ])('fails when Ghostscript exits with 0 and %s', async (_, options, reason) => {
    expect(await withOptions(options).convert(await orderFor(source, 'pdfa'))).toMatchObject(failure(reason));
  });

  it('fails when a page with no text comes out blank', async () => {
    const drawing = ['-c', '100 100 200 200 rectfill showpage'];
    execFileSync('gs', ['-q', '-sDEVICE=pdfwrite', '-dCompatibilityLevel=1.3', '-o', 'plan.pdf', ...drawing], {
      cwd: folder,
    });
    const order = await orderFor(join(folder, 'plan.pdf'), 'pdfa');
    expect(await converterWith({}).convert(order)).toMatchObject({ outcome: 'converted' });
    expect(await withOptions('-dFILTERVECTOR').convert(order)).toMatchObject(failure(/appearance of page 1/));
  });

  it('fails when the result is a plain PDF', async () => {
    const copy = saved('copy.pdf', readFileSync(source));
    expect(await compared(source, copy, 'pdfa')).toMatchObject(failure(/does not declare itself PDF\/A/));
  });
});

describeWith(['gs', 'java', ...(jarsOf('verapdf', { tools: {} }) ? [] : ['veraPDF'])], 'with veraPDF', () => {
  it('a conversion is valid PDF/A, and a file that only claims to be is refused', async () => {
    const strict = converterWith({ verapdf: undefined });
    const { result, comparedWith } = await converted(source, 'pdfa', strict);
    expect(comparedWith).toMatchObject([{ name: 'PDFium' }, { name: 'veraPDF', settings: 'PDF/A-2b' }]);

    const withoutIntent = readFileSync(result, 'latin1').replace('/OutputIntents', '/OutputIgnored');
    const pair = {
      ...(await orderFor(source, 'pdfa')),
      result: saved('claim.pdf', Buffer.from(withoutIntent, 'latin1')),
    };
    expect(await strict.compare(pair)).toMatchObject(failure(/not found to be valid PDF\/A/));
  });
});

it('is not performed without Ghostscript', async () => {
  const conversion = await converterWith({ ghostscript: join(folder, 'absent') }).convert(
    await orderFor(source, 'pdfa'),
  );
  expect(conversion).toEqual({
    outcome: 'not performed',
    reason: 'Ghostscript is not installed',
    cause: 'installation',
  });
});
