import { Burger, Button, Group, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { api } from '../api/client';
import { leave, useMay, useMe } from '../api/session';
import { term } from '../language/terms';
import { t } from '../language/translate';
import { NothingHere } from '../parts/found';
import { Failure } from '../parts/notice';
import { Brand } from './brand';
import { LanguageSwitch } from './language-switch';
import { Menu } from './menu';
import { SCREENS } from './screens';

export function Frame(): ReactNode {
  const [me, may, [here]] = [useMe(), useMay(), useLocation()];
  const logOut = useMutation({ mutationFn: () => api.DELETE('/api/v1/session').then(leave) });
  const screens = SCREENS.filter(({ needs }) => may(needs));
  const [isOpen, setOpen] = useState(false);
  return (
    <div className="frame">
      <header data-open={isOpen}>
        <a className="skip" href="#content">
          {t('Skip to the content')}
        </a>
        <Group justify="space-between">
          <Brand />
          <Burger
            className="burger"
            size="sm"
            color="white"
            aria-label={t('Menu')}
            aria-expanded={isOpen}
            opened={isOpen}
            onClick={() => setOpen(!isOpen)}
          />
        </Group>
        <Menu screens={screens} onChoose={() => setOpen(false)} />
        <Stack className="user" gap="xs" px="sm">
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
            <NothingHere />
          </Route>
        </Switch>
      </main>
    </div>
  );
}
