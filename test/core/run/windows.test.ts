import { spawnSync } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { killTree } from '../../../src/core/run/cleanup.js';
import { invocationOf, type System } from '../../../src/features/embeds/capture/invocation.js';

vi.mock('node:child_process', () => ({ spawnSync: vi.fn() }));

const files = ['C:\\my tools\\npm', 'C:\\my tools\\npm.cmd', 'C:\\bin\\git.exe', 'C:\\app\\scripts\\build.bat'];
const system: System = {
  platform: 'win32',
  env: { PATH: 'C:\\bin;"C:\\my tools"', PATHEXT: '.exe;.bat;.cmd', ComSpec: 'C:\\Windows\\cmd.exe' },
  cwd: 'C:\\app',
  isFile: (file) => files.includes(file),
};

test.each([
  ['--version', '--version'],
  ['', '""'],
  ['a & b | c > d ^ (e) !f!', '"a & b | c > d ^ (e) !f!"'],
  ['say "a&b"', '"say ""a&b"""'],
  ['%PATH%', '"%%cd:~,%PATH%%cd:~,%"'],
  ['C:\\a b\\', '"C:\\a b\\\\"'],
  ['a=b', '"a=b"'],
])('a batch file gets %s as text', (arg, quoted) => {
  expect(invocationOf('npm', [arg], system)).toEqual({
    file: 'C:\\Windows\\cmd.exe',
    args: ['/d', '/e:on', '/v:off', '/s', '/c', `""C:\\my tools\\npm.cmd" ${quoted}"`],
    windowsVerbatimArguments: true,
  });
});

test('only a batch file goes through cmd.exe', () => {
  expect(invocationOf('./scripts/build.bat', [], system).args.at(-1)).toBe('""C:\\app\\scripts\\build.bat""');
  expect(invocationOf('git', ['a&b'], system)).toEqual({ file: 'C:\\bin\\git.exe', args: ['a&b'] });
  expect(invocationOf('npm', ['a&b'], { ...system, platform: 'linux' })).toEqual({ file: 'npm', args: ['a&b'] });
  expect(() => invocationOf('npm', ['a\nb'], system)).toThrow('line break');
});

test.each([
  ['a running child', true, true, 1],
  ['a child whose exit we have seen, though its id is in use again', false, true, 0],
  ['a child that has just exited', true, false, 0],
])('taskkill and %s', (_, isRunningChild, isInUse, calls) => {
  vi.mocked(spawnSync).mockClear();
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const kill = vi.spyOn(process, 'kill').mockImplementation(() => {
    if (!isInUse) throw new Error('ESRCH');
    return true;
  });
  onTestFinished(() => [platform, kill].forEach((spy) => spy.mockRestore()));
  killTree(4242, isRunningChild);
  expect(spawnSync).toHaveBeenCalledTimes(calls);
});
