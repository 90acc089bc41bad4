import { Button, Group, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, Redirect, Route, Switch, useLocation } from 'wouter';
import { api } from '../api/client';
import { leave, useMay, useMe } from '../api/session';
import { term } from '../language/terms';
import { t } from '../language/translate';
import { Failure } from '../parts/notice';
import { Page } from '../parts/page';
import { Brand } from './brand';
import { LanguageSwitch } from './language-switch';
import { SCREENS } from './screens';

export function Frame(): ReactNode {
  const [me, may, [here]] = [useMe(), useMay(), useLocation()];
  const logOut = useMutation({ mutationFn: () => api.DELETE('/api/v1/session').then(leave) });
  const screens = SCREENS.filter(({ needs }) => may(needs));
  const isIn = (path: string): boolean => here === path || here.startsWith(`${path}/`);
  return (
    <div className="frame">
      <header>
        <a className="skip" href="#content">
          {t('Skip to the content')}
        </a>
        <Brand />
        <nav className="menu">
          {screens.map(
            ({ path, label }) =>
              label && (
                <Link key={path} href={path} aria-current={isIn(path) ? 'page' : undefined}>
                  {t(label)}
                </Link>
              ),
          )}
        </nav>
        <Stack gap="xs" px="sm">
          <Text size="xs">
            <b>{me.name}</b> · {term(me.role)}
            <br />
            {me.institution}
          </Text>
          <Group gap="xs">
            <LanguageSwitch />
            <Button variant="default" size="compact-xs" onClick={() => logOut.mutate()}>
              {t('Log out')}
            </Button>
          </Group>
          <Failure error={logOut.error} />
        </Stack>
      </header>
      <main id="content" tabIndex={-1} key={here}>
        <Switch>
          {screens.map(({ path, screen }) => (
            <Route key={path} path={path} component={screen} />
          ))}
          <Route path="/">
            <Redirect to="/search" replace />
          </Route>
          <Route>
            <Page title={t('Nothing here')}>{t('This page does not exist, or your role may not see it.')}</Page>
          </Route>
        </Switch>
      </main>
    </div>
  );
}
