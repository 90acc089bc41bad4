import type { ComponentProps, ReactNode } from 'react';
import { Refusal } from '../api/client';
import { t } from '../language/translate';
import { Loaded } from './loaded';
import { Page } from './page';

export function NothingHere(): ReactNode {
  return <Page title={t('Nothing here')}>{t('This page does not exist, or your role may not see it.')}</Page>;
}

/** For a screen that is about the one thing that its address names. */
export function Found<Data>(props: ComponentProps<typeof Loaded<Data>>): ReactNode {
  const { error } = props.query;
  return error instanceof Refusal && error.code.startsWith('unknown-') ? <NothingHere /> : <Loaded {...props} />;
}
