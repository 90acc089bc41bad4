import { workNamed } from '../../../domain/records/artwork-versions';
import { dublinCoreOf } from '../../../domain/records/dublin-core/statements';

const idOf = (number: number) => `0010000${number}-0000-4c1e-9d52-6f0a7be3c914`;
const work = (number: number, title: string, identifier: string, depositor = 1) => ({
  id: idOf(number),
  title,
  depositor,
  descriptive: [dublinCoreOf([{ term: 'dc:identifier', value: identifier }]).record],
});
const WORKS = [
  work(1, 'Tide', 'A-1'),
  work(2, 'Tide', 'R&D 2'),
  work(3, 'Echo', 'A-3'),
  work(4, 'Echo', 'A-4'),
  work(5, 'Far', 'B-1', 2),
];

it.each([
  ['R&D 2', 2],
  ['Tide', 2],
  [`urn:uuid:${idOf(5).toUpperCase()}`, 5],
  ['Echo', undefined],
  ['B-1', undefined],
  ['A-1', undefined],
])('from the first work, "%s" names work %s', (reference, number) => {
  expect(workNamed(reference, WORKS[0], WORKS)?.id).toBe(number && idOf(number));
});
