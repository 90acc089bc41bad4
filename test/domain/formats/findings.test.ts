import { notPerformed } from '../../../domain/formats/examination';
import { findingsOf } from '../../../domain/formats/findings';
import { error, hold, warning } from '../../../domain/problem';

const tool = { name: 'Tool', version: '1' };
const identification = { outcome: 'identified', tool, matches: [{ puid: 'fmt/353', name: 'TIFF' }] };
const SOUND = {
  virusScan: { outcome: 'clean', tool, signatureDate: '2020-03-01' },
  identification,
  validation: { outcome: 'valid', tools: [tool], messages: [] },
  characterisation: notPerformed('no tool describes this format'),
};
const damaged = { outcome: 'not well-formed', tools: [tool], messages: ['cut short'] };
const unread = { outcome: 'failed', tools: [tool], reason: 'no header' };
const anyWords = expect.any(String);

function findings(changes, { isMaster = true, scanRequired = false } = {}) {
  const policy = { scanRequired, now: new Date('2020-03-05') };
  return findingsOf({ ...SOUND, ...changes }, { path: 'a.tif', isMaster }, policy);
}

it.each([
  [{}, []],
  [{ validation: notPerformed('there is no validator for this format') }, []],
  [{ validation: notPerformed('JHOVE crashed', 'tool failure') }, [warning('not-validated', anyWords, 'a.tif')]],
  [{ validation: { ...damaged, outcome: 'not valid' } }, [warning('not-valid', anyWords, 'a.tif')]],
  [{ validation: damaged, characterisation: unread }, [hold('not-well-formed', anyWords, 'a.tif')]],
  [{ characterisation: unread }, [warning('not-characterised', anyWords, 'a.tif')]],
  [
    { characterisation: notPerformed('MediaInfo crashed', 'tool failure') },
    [warning('not-characterised', anyWords, 'a.tif')],
  ],
  [{ identification: { outcome: 'unknown', tool } }, [warning('unknown-format', anyWords, 'a.tif')]],
  [{ identification: { ...identification, extensionMismatch: true } }, [warning('wrong-extension', anyWords, 'a.tif')]],
  [{ virusScan: { ...SOUND.virusScan, signatureDate: '2020-02-20' } }, [warning('old-signatures', anyWords)]],
  [{ virusScan: notPerformed('no clamd is running', 'installation') }, [warning('not-scanned', anyWords)]],
  [{ virusScan: notPerformed('the file is too large') }, [warning('not-scanned', anyWords, 'a.tif')]],
  [
    { virusScan: { outcome: 'infected', tool, signature: 'X' }, validation: damaged },
    [error('infected', anyWords, 'a.tif')],
  ],
])('turns %j into its problems', (changes, problems) => expect(findings(changes)).toEqual(problems));

it('only warns of damage in a file that is not a master', () => {
  expect(findings({ validation: damaged }, { isMaster: false })).toEqual([
    warning('not-well-formed', 'The file is damaged (cut short).', 'a.tif'),
  ]);
});

it('holds an unscanned file where the scan is required', () => {
  expect(findings({ virusScan: notPerformed('the file is too large') }, { scanRequired: true })).toEqual([
    hold('not-scanned', 'Not checked for viruses: the file is too large.', 'a.tif'),
  ]);
});
