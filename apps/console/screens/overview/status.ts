import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, bodyOf, type Schemas } from '../../api/client';

export function useStatus(): UseQueryResult<Schemas['Status']> {
  return useQuery({ queryKey: ['status'], queryFn: () => bodyOf(api.GET('/api/v1/status')), refetchInterval: 15_000 });
}
