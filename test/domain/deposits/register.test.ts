import { withBox, withMedium, withoutBox, withoutMedium } from '../../../domain/deposits/contents';
import { amended, newDeposit } from '../../../domain/deposits/deposit';
import { depositChanged } from '../../../domain/deposits/events';
import { mediumOfWork, withReadings, withRunOnMedium } from '../../../domain/deposits/readings';
import { pathFromText as path } from '../../../domain/naming/delivered-path';

const TODAY = '2026-03-10';
const given = { description: 'Press', handedOverBy: 'Courier', takenBy: 'Registrar', dateIn: '2026-03-01' };
const boxed = withBox(newDeposit({ number: 7, depositor: 2 }, given, TODAY), 'Caja 1', { location: 'A-1' });
const deposit = withMedium(withMedium(boxed, 'HD-01', { box: 'caja  1', path: path('/mnt/usb') }), 'Año 2', {
  box: 'Caja 1',
});
const read = (source: string, from = deposit, medium?: string) =>
  withReadings(from, { id: 'ab12', sources: [path(source)], medium });

it('gives a deposit a date out exactly while it is returned', () => {
  const returned = amended(deposit, { state: 'Returned' }, TODAY);
  expect(returned).toMatchObject({ state: 'returned', dateOut: TODAY });
  expect(amended(returned, { place: 'León' }, '2027-01-01').dateOut).toBe(TODAY);
  expect(amended(deposit, { dateOut: '2026-03-05' }, TODAY).state).toBe('returned');
  expect(amended(returned, { state: 'finished' }, TODAY).dateOut).toBeUndefined();
});

it.each([
  [{ dateIn: '2026-02-30' }, 'is no date'],
  [{ dateIn: '01/03/2026' }, 'is no date'],
  [{ dateOut: '2026-02-01' }, 'before the date in'],
  [{ dateOut: TODAY, state: 'copying' }, 'has no date out'],
  [{ state: 'lost' }, 'no state of a deposit'],
  [{ description: ' \0' }, 'The description is empty'],
  [{ place: 'x'.repeat(2001) }, '2000 characters'],
])('refuses change %#', (change, message) => expect(() => amended(deposit, change, TODAY)).toThrow(message));

it('keeps a box that holds media, and a medium that was read', () => {
  expect(() => withoutBox(deposit, 'Caja 1')).toThrow('holds HD-01, Año 2');
  expect(() => withoutMedium(read('/mnt/usb/a'), 'hd-01')).toThrow('stays in the register');
  expect(() => withMedium(deposit, 'HD-03', {})).toThrow('say which box');
  expect(() => withMedium(deposit, 'HD-03', { box: 'Caja 9' })).toThrow('has no box "Caja 9"');
  expect(withoutBox(withoutMedium(withoutMedium(deposit, 'HD-01'), 'año 2'), 'CAJA 1')).toMatchObject({
    boxes: [],
    media: [],
  });
});

it.each([
  ['/mnt/usb', 'HD-01'],
  ['/mnt/usb/Año 2', 'HD-01'],
  ['/mnt/usb2/book', undefined],
  ['/media/archive/hd-01/book', 'HD-01'],
  ['/Volumes/An\u0303o 2', 'Año 2'],
  ['/copies/HD-01/Año 2', undefined],
])('takes %s to be on %s', (source, medium) => expect(read(source).readings[0]?.medium).toBe(medium));

it('tells apart discs that are mounted at one path in turn', () => {
  const swapped = withMedium(read('/mnt/usb'), 'Año 2', { path: path('/mnt/usb') });
  expect(read('/mnt/usb', swapped).readings.map(({ medium }) => medium)).toEqual(['HD-01', 'Año 2']);
});

it('believes a person over a path, beforehand or afterwards', () => {
  expect(read('/mnt/usb', deposit, 'año 2').readings[0]?.medium).toBe('Año 2');
  expect(withRunOnMedium(read('/mnt/usb'), 'AB', 'Año 2').readings[0]?.medium).toBe('Año 2');
  expect(() => withRunOnMedium(read('/mnt/usb'), 'ff', 'Año 2')).toThrow('does not name one run');
});

it('does not guess the medium of a work whose source is no longer known', () => {
  const readings = ['one', 'two'].map((medium) => ({ runId: 'r', source: path(`/discs/${medium}`), medium }));
  expect(mediumOfWork(readings, { name: path('book'), source: path('/discs/two/book') })).toBe('two');
  expect(mediumOfWork(readings, { name: path('two') })).toBe('two');
  expect(mediumOfWork(readings, { name: path('book') })).toBeUndefined();
});

it('logs a source by the name that it has on the disc', () => {
  expect(depositChanged(deposit, read('/mnt/usb/100%')).map(({ detail }) => detail)).toContain(
    'Deposit 7: source /mnt/usb/100% of run ab12 added',
  );
});

it('logs what differs, and nothing else', () => {
  const after = withBox(withoutMedium(amended(deposit, { place: 'León' }, TODAY), 'Año 2'), 'Caja 2', {});
  expect(depositChanged(deposit, after).map(({ detail, note }) => [detail, note])).toEqual([
    ['Deposit 7: place changed', 'It was not set, and is now "León".'],
    ['Deposit 7: medium Año 2 removed', 'box: Caja 1'],
    ['Deposit 7: box Caja 2 added', undefined],
  ]);
});
