import { shippedFile } from '../../infra/installation';
import { launch } from '../support/legajo';

it('has no check in the soak that cannot fail', async () => {
  const soak = launch(['--faults', '0', '--sabotage'], { program: shippedFile('soak/main.mjs') });
  const { code, stdout } = await soak.ended;
  const verdicts = stdout.match(/^(holds|BREACH) .*/gm);
  expect([code, verdicts]).toEqual([1, Array(9).fill(expect.stringMatching(/^BREACH/))]);
}, 900_000);
