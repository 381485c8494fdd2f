import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { MirrorPaths } from '../../../src/core/compilers/backends/native/mirror-paths.js';

describe('on Windows', () => {
  const paths = new MirrorPaths('C:/Temp (x)/p0', 'D:/Site', path.win32);

  test('a drive is a folder of the mirror', () => {
    expect(paths.pathOf('D:/Site/a.ts')).toBe('C:/Temp (x)/p0/D/Site/a.ts');
  });

  test.each([
    ['file:///c%3A/Temp%20%28x%29/p0/D/Site/a.ts', 'D:/Site/a.ts'],
    ['file:///C:/Temp%20(x)/p0/D/Site/a.ts', 'D:/Site/a.ts'],
    ['file:///d%3A/Site/src/Index.ts', 'D:/Site/src/Index.ts'],
    ['file:///e%3A/store/index.d.ts', 'E:/store/index.d.ts'],
    ['file://host/share/index.d.ts', '//host/share/index.d.ts'],
  ])('%s is %s', (uri, file) => {
    expect(paths.fileOf(uri)).toBe(file);
  });

  test('a root with a lower-case drive keeps it', () => {
    expect(new MirrorPaths('C:/t', 'd:/Site', path.win32).fileOf('file:///D:/Site/a.ts')).toBe('d:/Site/a.ts');
  });

  test('messages name real files, whatever the case of the drive', () => {
    expect(paths.toReal('import("c:/Temp (x)/p0/D/Site/a") and "C:/Temp (x)/p0/D/Site/b"')).toBe(
      'import("D:/Site/a") and "D:/Site/b"',
    );
  });
});

test('elsewhere, case counts and a one-letter folder is no drive', () => {
  const paths = new MirrorPaths('/tmp/p0', '/d/site', path.posix);
  expect(paths.fileOf('file:///tmp/p0/d/site/a.ts')).toBe('/d/site/a.ts');
  expect(paths.toReal('/tmp/p0/d/a and /tmp/P0/d/a')).toBe('/d/a and /tmp/P0/d/a');
});
