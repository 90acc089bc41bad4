import { type Document, type Facts, field, item, type Masthead, type Row, type Table } from '../reports/document';
import { counted } from '../wording';
import { mediaIn } from './contents';
import type { Deposit } from './deposit';

export type NoteKind = 'delivery' | 'return';

const BY_HAND = '_'.repeat(40);

/** The paper that is signed when a deposit changes hands. What the register does not know yet is left to be written in. */
export function noteOf(kind: NoteKind, masthead: Masthead, deposit: Deposit, depositor: string): Document {
  const { number, handedOverBy, takenBy, dateIn, dateOut } = deposit;
  const { institution } = masthead;
  const isDelivery = kind === 'delivery';
  const particulars: Facts = {
    kind: 'facts',
    id: 'deposit',
    heading: 'The deposit',
    items: [
      item('number', 'Number', String(number)),
      item(
        'from',
        isDelivery ? 'Delivered by' : 'Returned by',
        isDelivery ? party(depositor, handedOverBy) : institution,
      ),
      item('to', 'Received by', isDelivery ? party(institution, takenBy) : depositor),
      item('description', 'Description', deposit.description),
      ...(isDelivery ? [] : [item('dateIn', 'In our care since', dateIn)]),
      item('place', 'Place', deposit.place ?? BY_HAND),
      item('date', 'Date', (isDelivery ? dateIn : dateOut) ?? BY_HAND),
    ],
  };
  return {
    ...masthead,
    name: `deposit-${number}-${kind}-note`,
    title: isDelivery ? 'Delivery note' : 'Return note',
    subtitle: `Deposit ${number}`,
    sections: [
      particulars,
      contentsOf(deposit),
      {
        kind: 'receipt',
        id: 'receipt',
        heading: 'Receipt',
        note: `I have received the ${amountOf(deposit)} of deposit ${number}. Whoever hands them over keeps this note, and whoever takes them keeps a copy.`,
        blanks: ['Name', 'Identity number', 'Signature'],
      },
    ],
  };
}

function party(body: string, person: string): string {
  return body === person ? body : `${body}\n${person}`;
}

function amountOf({ boxes, media }: Deposit): string {
  return `${counted(boxes.length, 'box', 'boxes')} and ${counted(media.length, 'medium', 'media')}`;
}

function contentsOf(deposit: Deposit): Table {
  return {
    kind: 'table',
    id: 'contents',
    heading: 'Boxes and media',
    columns: [field('box', 'Box'), field('medium', 'Medium'), field('kind', 'Kind')],
    rows: deposit.boxes.flatMap((box): Row[] => {
      const media = mediaIn(deposit, box).map(({ label, kind }) => ({ box: box.label, medium: label, kind }));
      return media.length > 0 ? media : [{ box: box.label, medium: 'no media' }];
    }),
  };
}
