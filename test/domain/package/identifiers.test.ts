import { validate, version } from 'uuid';
import {
  identifierIn,
  isObjectOf,
  isPackageId,
  newObjectId,
  newPackageId,
  settledResultId,
} from '../../../domain/package/identifiers';

it.each([
  [1, 1, 1, '00100001-0001'],
  [0xfff, 0xfffff, 0xffff, 'ffffffff-ffff'],
  [10, 0x100000, 0x10000, '00a00001-0001'],
])('depositor %d, package %d, object %d start with %s', (depositor, number, object, start) => {
  const packageId = newPackageId(depositor, number);
  const objectId = newObjectId(packageId, object);
  expect([packageId.slice(0, 13), objectId.slice(0, 13)]).toEqual([`${start.slice(0, 9)}0000`, start]);
  expect([packageId, objectId].map((id) => validate(id) && version(id))).toEqual([4, 4]);
  expect([packageId, objectId].map(isPackageId)).toEqual([true, false]);
  expect([packageId, objectId].map((id) => isObjectOf(packageId, id))).toEqual([false, true]);
  expect(identifierIn(`a/b-${packageId}/data/objetos/c-${objectId}.tif`)).toBe(objectId);
});

it('gives a result the same identifier whenever the same source gives the same bytes', () => {
  const packageId = newPackageId(1, 1);
  const [source, other] = [newObjectId(packageId, 1), newObjectId(packageId, 2)];
  const idOf = (from: string, digit: string) => settledResultId(newObjectId(packageId, 3), from, digit.repeat(64));
  const id = idOf(source, 'a');
  expect([id.slice(0, 13), isObjectOf(packageId, id)]).toEqual(['00100001-0003', true]);
  expect([idOf(source, 'a'), idOf(source, 'b'), idOf(other, 'a')].map((each) => each === id)).toEqual([
    true,
    false,
    false,
  ]);
});
