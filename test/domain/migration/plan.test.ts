import { firstStart, type MigrationPlan, requireAllowed, startAfter } from '../../../domain/migration/plan';
import { goalOf, statement } from '../../../domain/migration/terms';
import { termsForRisk } from '../../../domain/migration/watch';

const terms = { goal: { kind: 'norm' }, scope: {} } as const;
const at = (hour: number) => new Date(Date.UTC(2030, 0, 1, hour));

it.each([
  ['draft', ['approve', 'cancel']],
  ['approved', ['run', 'cancel']],
  ['running', ['run', 'pause', 'cancel']],
  ['paused', ['resume', 'cancel']],
  ['done', ['run']],
  ['cancelled', []],
] as const)('a plan whose status is %s allows only %j', (status, allowed) => {
  const approval = status === 'draft' ? undefined : { by: 'The Registrar', at: at(0) };
  const plan: MigrationPlan = { id: 'one', status, terms, author: 'operator', createdAt: at(0), approval };
  for (const action of ['approve', 'run', 'pause', 'resume', 'cancel'] as const) {
    const attempt = () => requireAllowed(plan, action);
    if (allowed.some((each) => each === action)) expect(attempt).not.toThrow();
    else expect(attempt).toThrow(/^Migration plan one /);
  }
});

it('reads formats in any letter case and with any separator', () => {
  expect(goalOf({ from: ['FMT/43, x-fmt/392;fmt/43', 'fmt/11'], to: 'PDF/A' })).toEqual({
    kind: 'format',
    from: ['fmt/43', 'x-fmt/392', 'fmt/11'],
    to: 'pdfa',
    derivatives: false,
  });
});

it.each([
  [{ schema: 'dc' }, ['marc', 'mods']],
  [{ schema: 'Dublin Core', from: ['MARC21, marcxml'] }, ['marc']],
])('reads the schemas in %j', (request, from) => expect(goalOf(request)).toEqual({ kind: 'schema', from, to: 'dc' }));

it.each([
  [{ from: ['jpeg'], to: 'tiff' }, '"jpeg" is not a PUID'],
  [{ from: ['fmt/43'], to: 'webp' }, 'The targets are tiff, wav'],
  [{ from: [','], to: 'tiff' }, '--from'],
  [{ from: ['fmt/43'] }, '--to'],
  [{ from: ['fmt/43'], to: 'tiff', norm: true }, '--norm alone'],
  [{ schema: 'dc', to: 'tiff' }, '--schema dc'],
  [{ schema: 'dc', norm: true }, '--norm alone'],
  [{ schema: 'mods' }, 'only to dc'],
  [{ schema: 'dc', from: ['fmt/43'] }, 'only from marc or mods'],
])('refuses the goal %j', (request, message) => expect(() => goalOf(request)).toThrow(message));

it('keeps a statement to one line that XML can hold', () => {
  expect(statement('reason', ' Letter\r\n12\u0000 ')).toBe('Letter 12');
  for (const text of [' \n', 'x'.repeat(1001)]) expect(() => statement('reason', text)).toThrow('from 1 to 1000');
});

it('starts on its date, or an interval after its approval, and skips the starts that it missed', () => {
  const recurring = { ...terms, everyMs: 2 * 3_600_000 };
  expect(firstStart(terms, at(1))).toBeUndefined();
  expect(firstStart(recurring, at(1))).toEqual(at(3));
  expect(firstStart({ ...recurring, startAt: at(9).toISOString() }, at(1))).toEqual(at(9));
  expect(startAfter(recurring, at(3), at(8))).toEqual(at(9));
});

it.each([
  [{ medium: 'document', extensions: 'pdf', action: 'normalize', target: 'pdfa' }, 'pdfa'],
  [{ medium: 'audio', extensions: 'mp3', action: 'keep' }, 'wav'],
  [{ medium: 'image', extensions: 'tif', action: 'keep' }, undefined],
  [{ medium: 'image', extensions: 'nef', action: 'manual' }, undefined],
  [{ medium: 'other', extensions: 'mdb', action: 'keep' }, undefined],
])('for %j at risk, the watch proposes %s', (format, to) => {
  const proposed = termsForRisk({ puid: 'fmt/1', name: 'A format', ...format } as never);
  expect(proposed?.goal).toEqual(to && { kind: 'format', from: ['fmt/1'], to, derivatives: false });
});
