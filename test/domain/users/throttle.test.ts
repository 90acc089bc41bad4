import { Throttle, TooManyTries } from '../../../domain/users/throttle';

const MINUTE = 60_000;

function after(count: number, tryOf: (n: number) => { name: string; address: string }) {
  const throttle = new Throttle();
  for (let n = 0; n < count; n++) throttle.admit({ ...tryOf(n), at: 0 });
  return throttle;
}

it('stops a name at one address after five failures, for a quarter of an hour', () => {
  const throttle = after(5, () => ({ name: 'desk', address: 'a' }));
  expect(() => throttle.admit({ name: 'desk', address: 'a', at: MINUTE })).toThrow('in 14 minutes');
  expect(() => throttle.admit({ name: 'desk', address: 'b', at: MINUTE })).not.toThrow();
  expect(() => throttle.admit({ name: 'desk', address: 'a', at: 15 * MINUTE })).not.toThrow();
});

it.each([
  ['many names from one address', 30, (n: number) => ({ name: `${n}`, address: 'a' })],
  ['one name from many addresses', 100, (n: number) => ({ name: 'desk', address: `${n}` })],
])('stops %s', (_, most, tryOf) => {
  expect(() => after(most + 1, tryOf)).toThrow(TooManyTries);
  expect(() => after(most, tryOf)).not.toThrow();
});

it('forgives the failures of a name that then succeeds, and no other’s', () => {
  const throttle = after(9, (n) => ({ name: n < 5 ? 'admin' : 'desk', address: 'a' }));
  throttle.admit({ name: 'desk', address: 'a', at: 1 })();
  expect(() => throttle.admit({ name: 'desk', address: 'a', at: 2 })).not.toThrow();
  expect(() => throttle.admit({ name: 'admin', address: 'a', at: 2 })).toThrow(TooManyTries);
});
