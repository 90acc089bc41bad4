import { parsePlan, writePlan } from '../../../domain/formats/plan';
import type { Profile } from '../../../domain/profiles/profile';
import { shippedPlan } from '../../../infra/plans/shipped';

describe.each(['library', 'media-art'])('the plan of the %s profile', (name) => {
  const { plan, text } = shippedPlan({ name } as Profile);

  it('bears its name, and reads back as it is written to the stores', () => {
    expect(plan.name).toBe(name);
    expect(parsePlan(Buffer.from(writePlan(plan)), 'kept.yaml')).toEqual(plan);
  });

  it('shows in its comment a plan that works', () => {
    const example = (text.match(/^# {3}.*/gm) ?? []).map((line) => line.slice(1)).join('\n');
    expect(parsePlan(Buffer.from(example), 'example.yaml', [plan]).rules).toHaveLength(plan.rules.length + 1);
  });
});
