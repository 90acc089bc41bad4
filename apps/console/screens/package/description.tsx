import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, type Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { moment } from '../../language/figures';
import { term } from '../../language/terms';
import { language, type Phrase, t } from '../../language/translate';
import { type Fact, Facts } from '../../parts/facts';
import { Panel } from '../../parts/panel';
import { SendFile } from '../../parts/send-file';
import { openRun } from '../runs/open-run';

interface Props {
  readonly record: Schemas['PackageDetail'];
}

type Field = Schemas['PackageDetail']['description'][number]['field'];

/** In the order of a catalogue card. The values of a field that is `linked` lead to a search. */
const FIELDS: readonly (readonly [Field, Phrase, linked?: true])[] = [
  ['title', 'Title'],
  ['author', 'Author', true],
  ['date', 'Date'],
  ['place', 'Place'],
  ['publisher', 'Publisher'],
  ['type', 'Type'],
  ['language', 'Language'],
  ['subject', 'Subject', true],
  ['description', 'Notes'],
  ['provenance', 'Provenance'],
  ['library', 'Held by'],
  ['shelfmark', 'Shelfmark'],
  ['id', 'Identifier'],
  ['digitized', 'Digitised'],
];

export function Description({ record: { id, description, isControlBag } }: Props): ReactNode {
  const facts = FIELDS.map(([field, label, linked]): Fact => {
    const texts = description.find((each) => each.field === field)?.values.map((names) => names[language]);
    return [
      t(label),
      texts?.map((text) => <div key={text}>{linked ? <Link href={searchFor(field, text)}>{text}</Link> : text}</div>),
    ];
  });
  return (
    <Panel
      title={t('Description')}
      actions={
        useMay()('revisions_update') &&
        !isControlBag && (
          <SendFile
            label={t('Replace a record')}
            explanation={t(
              'Give a descriptive, custody or rights record. The package gets a new version, and keeps the earlier one.',
            )}
            send={(name, body) =>
              openRun(
                api.PUT('/api/v1/packages/{package}/metadata', {
                  params: { path: { package: id }, query: { name } },
                  ...body,
                }),
              )
            }
          />
        )
      }
    >
      <Facts of={facts} />
    </Panel>
  );
}

export function Particulars({ record }: Props): ReactNode {
  const { deposit } = record;
  const mayOpen = useMay()('deposits_show');
  return (
    <Panel title={t('Package')}>
      <Facts
        of={[
          [t('Depositor'), `${record.depositor} ${record.depositorName}`],
          [t('Deposit number'), deposit && mayOpen ? <Link href={`/deposits/${deposit}`}>{deposit}</Link> : deposit],
          [t('Delivered as'), record.deliveredName],
          [t('Ingested'), moment(record.createdAt)],
          [t('Profile'), term(record.profile)],
          [t('Preservation plan'), record.plan],
          [t('Identifier'), <code>{record.id}</code>],
          [t('Path'), <code>{record.path}</code>],
        ]}
      />
    </Panel>
  );
}

function searchFor(field: Field, text: string): string {
  return `/search?${new URLSearchParams({ query: `${field}:"${text.replace(/["“”«»*]/g, ' ')}"` }).toString()}`;
}
