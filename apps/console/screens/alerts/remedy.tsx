import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useMay } from '../../api/session';
import { SCREENS } from '../../frame/screens';
import { t } from '../../language/translate';

/** The server's advice names commands. These are the screens that do the same, with the causes that each deals with. */
const CAUSES_BY_SCREEN: Readonly<Record<string, readonly string[]>> = {
  '/ingest': ['held-work'],
  '/stores': ['too-few-copies', 'store-offline', 'store-nearly-full', 'no-sound-source'],
  '/campaigns': ['check-overdue', 'no-good-copy', 'damage', 'damage-repaired', 'unreadable-files', 'unexpected-files'],
  '/formats': ['format-outside-plan', 'format-unknown', 'manual-conversion'],
  '/migrations': ['format-at-risk', 'not-converted'],
  '/events': ['log-forked'],
};

export function Remedy({ cause }: { readonly cause: string }): ReactNode {
  const may = useMay();
  const screen = SCREENS.find(({ path, needs }) => CAUSES_BY_SCREEN[path]?.includes(cause) && may(needs));
  return (
    screen?.entry && (
      <div>
        <Link href={screen.path}>{t('Go to {screen}', { screen: t(screen.entry[1]) })}</Link>
      </div>
    )
  );
}
