import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, bodyOf, type Schemas } from '../../api/client';

export function useMigrations(): UseQueryResult<Schemas['MigrationList']> {
  return useQuery({
    queryKey: ['migrations'],
    queryFn: () => bodyOf(api.GET('/api/v1/migrations')),
    refetchInterval: 15_000,
  });
}
