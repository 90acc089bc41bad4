import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useRoute } from 'wouter';
import { MeContext, whoAmI } from '../api/session';
import { Loaded } from '../parts/loaded';
import { Login } from '../screens/entrance/login';
import { Welcome } from '../screens/entrance/welcome';
import { Frame } from './frame';

export function Gate(): ReactNode {
  const [isInvited] = useRoute('/welcome');
  const session = useQuery({ queryKey: ['session'], queryFn: whoAmI, enabled: !isInvited });
  if (isInvited) return <Welcome />;
  return <Loaded query={session}>{(me) => <MeContext value={me}>{me ? <Frame /> : <Login />}</MeContext>}</Loaded>;
}
