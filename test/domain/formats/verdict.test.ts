import { notPerformed } from '../../../domain/formats/examination';
import { jointVerdict } from '../../../domain/formats/verdict';

const said = (outcome, ...messages: string[]) => ({ outcome, tools: [{ name: outcome, version: '1' }], messages });
const crash = notPerformed('JHOVE crashed', 'tool failure');
const locked = notPerformed('it is encrypted');

it.each([
  [[], { outcome: 'not performed', reason: 'there is no validator for this format' }],
  [[locked], locked],
  [[said('valid'), said('valid')], { outcome: 'valid', messages: [] }],
  [[said('valid'), crash], crash],
  [[locked, said('valid')], { outcome: 'valid', messages: ['it is encrypted'] }],
  [[said('valid'), said('not valid', 'odd')], { outcome: 'not valid', messages: ['odd'] }],
  [
    [said('not valid', 'odd'), said('not well-formed', 'cut')],
    { outcome: 'not well-formed', messages: ['cut', 'odd'] },
  ],
  [[crash, said('not well-formed', 'cut')], { outcome: 'not well-formed', messages: ['cut', 'JHOVE crashed'] }],
])('joins %j', (validations, joint) => expect(jointVerdict(validations)).toMatchObject(joint));

it('keeps a flood of messages short', () => {
  const flood = Array.from({ length: 500 }, (_, at) => `${at % 50} ${'😀'.repeat(1000)}`);
  const { messages } = jointVerdict([said('not valid', ...flood)]);
  expect(messages).toHaveLength(11);
  expect(messages[0]).toBe(`0 ${'😀'.repeat(298)}`);
  expect(messages[10]).toBe('and 40 more');
});
