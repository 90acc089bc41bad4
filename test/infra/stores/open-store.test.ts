import { resolve } from 'node:path';
import { loginFrom } from '../../../infra/s3/keys';
import { partSizeFor } from '../../../infra/s3/upload';
import { parseStoreUrl } from '../../../infra/stores/open-store';

it.each([
  ['/mnt/archive/', 'folder', '/mnt/archive'],
  ['file:///mnt/el%20archivo', 'folder', '/mnt/el archivo'],
  ['discs/one', 'folder', resolve('discs/one')],
  ['S3://archive/', 's3', 's3://archive'],
  ['s3://archive/a #1/?region=us-east-1&timeout=5', 's3', 's3://archive/a #1?timeout=5'],
  ['s3://archive?endpoint=HTTP://Store.example:80/', 's3', 's3://archive?endpoint=http://store.example'],
])('records %s in one form', (text, kind, url) => {
  expect(parseStoreUrl(text)).toEqual({ kind, url });
  expect(parseStoreUrl(url)).toEqual({ kind, url });
});

it.each([
  ['', /no kind of store/],
  ['ftp://store.example/archive', /no kind of store/],
  ['file://store.example/archive', /Give a plain path/],
  ['s3://Archive', /bucket's name/],
  ['s3://archive/a/../b', /its prefix/],
  ['s3://archive?endpoint=store.example:9000', /its endpoint/],
  ['s3://archive?endpoint=http://store.example/path', /its endpoint/],
  ['s3://archive?regoin=eu-south-2', /its only options/],
  ['s3://archive?timeout=never', /its timeout/],
])('refuses "%s"', (text, reason) => expect(() => parseStoreUrl(text)).toThrow(reason));

it.each([
  's3://name:hush@archive',
  's3://name:hu/hush@archive',
  's3://archive?secretKey=hush',
  's3://archive?endpoint=http://name:hush@store.example',
])('refuses the keys in %s without repeating them', (text) =>
  expect(() => parseStoreUrl(text)).toThrow(
    expect.objectContaining({ code: 'credentials-in-url', message: expect.not.stringContaining('hush') }),
  ),
);

it('prefers a store’s own keys, and never mixes two pairs', () => {
  const env = { AWS_ACCESS_KEY_ID: 'a', AWS_SECRET_ACCESS_KEY: 'b', LEGAJO_STORE_OFF_SITE_ACCESS_KEY: 'c' };
  expect(loginFrom(env, 'main')).toEqual({ accessKey: 'a', secretKey: 'b' });
  expect(loginFrom(env, 'off-site')).toEqual({ lacking: expect.stringContaining('LEGAJO_STORE_OFF_SITE_SECRET_KEY') });
  expect(loginFrom({ ...env, LEGAJO_STORE_OFF_SITE_SECRET_KEY: 'd' }, 'off-site')).toEqual({
    accessKey: 'c',
    secretKey: 'd',
  });
});

it.each([5 * 2 ** 30, 160_000 * 2 ** 20 + 1, 5 * 2 ** 40])('cuts %d bytes into parts that S3 allows', (size) => {
  expect(size / partSizeFor(size)).toBeLessThanOrEqual(10_000);
  expect(partSizeFor(size)).toBeGreaterThanOrEqual(5 * 2 ** 20);
  expect(partSizeFor(size)).toBeLessThanOrEqual(5 * 2 ** 30);
});
