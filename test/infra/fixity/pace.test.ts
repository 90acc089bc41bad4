import { setTimeout as sleep } from 'node:timers/promises';
import { Pace } from '../../../infra/fixity/pace';

jest.mock('node:timers/promises');

it('shares one limit among its users, and lets an idle hour earn no more than a moment', async () => {
  const clock = jest.spyOn(performance, 'now').mockReturnValue(10_000);
  const pace = new Pace(1000);

  await Promise.all([pace.pay(1000), pace.pay(2000)]);
  clock.mockReturnValue(3_600_000);
  await pace.pay(1000);

  expect(jest.mocked(sleep).mock.calls.map(([ms]) => ms)).toEqual([900, 2900, 900]);
});
