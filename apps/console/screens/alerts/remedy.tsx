import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schemas } from '../../api/client';
import { useMay } from '../../api/session';
import { SCREENS } from '../../frame/screens';
import { type Phrase, t } from '../../language/translate';
import { ServerText } from '../../parts/server-text';

/** The server's advice names commands. By cause: the screen that deals with it, and the advice in that screen's terms. */
const REMEDIES: Readonly<Record<string, readonly [path: string, advice?: Phrase]>> = {
  'held-work': ['/ingest', 'Mend the delivery and retry it, or accept or reject the work.'],
  'too-few-copies': ['/stores', 'An admin adds a store at another site, and fills the stores.'],
  'store-offline': ['/stores', 'An admin sets the store online and fills it, or retires it if it is gone for good.'],
  'store-nearly-full': ['/stores', 'Free some space, or have an admin add a larger store and retire this one.'],
  'no-sound-source': ['/stores'],
  'check-overdue': ['/campaigns', 'Start a campaign on that store, and see that the schedule is not paused.'],
  'no-good-copy': [
    '/campaigns',
    'Connect any other store that holds the package, or put the delivered file back in its place. Then start a campaign.',
  ],
  damage: ['/campaigns', 'See that the store has room and can be written to. Then start a campaign.'],
  'damage-repaired': [
    '/campaigns',
    'Find the cause: a failing medium, or somebody who can write to the store. Then start a campaign.',
  ],
  'unreadable-files': [
    '/campaigns',
    'Check the store’s medium, its rights and its storage class. Then start a campaign.',
  ],
  'unexpected-files': [
    '/campaigns',
    'Legajo deletes nothing. Move out of the store what does not belong in it, and start a campaign.',
  ],
  'format-outside-plan': [
    '/formats',
    'An admin adds a version of the plan with a rule that keeps or converts the format.',
  ],
  'format-unknown': ['/formats'],
  'manual-conversion': ['/formats'],
  'format-at-risk': ['/migrations'],
  'not-converted': ['/migrations'],
  'log-forked': ['/events'],
};

export function Remedy({ alert: { cause, advice } }: { readonly alert: Schemas['Alert'] }): ReactNode {
  const may = useMay();
  const [path, phrase] = REMEDIES[cause] ?? [];
  const screen = SCREENS.find((each) => each.path === path && may(each.needs));
  const link = screen?.entry && <Link href={screen.path}>{t('Go to {screen}', { screen: t(screen.entry[1]) })}</Link>;
  const fromServer = <ServerText>{advice}</ServerText>;
  if (!link || phrase === undefined)
    return (
      <>
        {fromServer} {link}
      </>
    );
  return (
    <>
      {t(phrase)} {link}
      <Text component="details" size="xs" c="dimmed" mt={2}>
        <summary>{t('From the command line')}</summary>
        {fromServer}
      </Text>
    </>
  );
}
