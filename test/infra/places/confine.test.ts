import { realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { confined } from '../../../infra/places/confine';
import { scratchFolder, writeTree } from '../../support/folders';

const top = realpathSync(writeTree(scratchFolder(), { 'in/work/': '', 'in/100%/': '', 'in-2/': '', 'out/': '' }));
symlinkSync(join(top, 'out'), join(top, 'in/away'));
symlinkSync(join(top, 'out/absent'), join(top, 'in/dangling'));
symlinkSync(join(top, 'in/work'), join(top, 'in/alias'));
symlinkSync(join(top, 'in'), join(top, 'mount'));

it.each([
  ['in', 'in'],
  ['in/alias', 'in/work'],
  ['mount/100%', 'in/100%'],
  ['in/work/new/folder', 'in/work/new/folder'],
  ['in/../out', undefined],
  ['in-2', undefined],
  ['in/away', undefined],
  ['in/away/new', undefined],
  ['in/dangling', undefined],
  ['in/dangling/new', undefined],
])('takes %s for %s', async (given, real) => {
  expect(await confined(pathFromText(`${top}/${given}`), [join(top, 'mount')])).toBe(
    real && pathFromText(join(top, real)),
  );
});

// Only the text of these is compared. Nothing connects.
it.each([
  ['s3://scans/in?endpoint=http://one.invalid', true],
  ['s3://scans/in/work/?endpoint=http://one.invalid', true],
  ['s3://scans/inner?endpoint=http://one.invalid', false],
  ['s3://scans?endpoint=http://one.invalid', false],
  ['s3://other/in?endpoint=http://one.invalid', false],
  ['s3://scans/in?endpoint=http://two.invalid', false],
  ['s3://scans/in', false],
])('allows %s: %s', async (url, isAllowed) => {
  const roots = [top, 's3://scans/in?endpoint=http://one.invalid'];
  expect(await confined(pathFromText(url), roots)).toBe(isAllowed ? url : undefined);
});
