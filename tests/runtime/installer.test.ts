import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { explainInstall, throughProxy, whyUnsupported } from '../../src/runtime/installer';

test.each([
  ['20.18.3', false],
  ['20.19.0', true],
  ['21.7.3', false],
  ['22.11.0', false],
  ['22.12.0', true],
  ['24.0.0', true],
])('Node.js %s can build: %s', (version, canBuild) => {
  const script = `Object.defineProperty(process.versions, 'node', { value: '${version}' });
    import('./scripts/check-node.js')`;
  const { status, stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
  expect([status, stderr.includes(`this is ${version}`)]).toEqual([canBuild ? 0 : 1, !canBuild]);
});

test('a system that Electron does not support is named before any download', () => {
  expect(whyUnsupported('darwin', 'arm64', '21.6.0')).toContain('macOS 13');
  expect(whyUnsupported('win32', 'ia32', '10.0.19045')).toContain('64-bit');
  expect([whyUnsupported('darwin', 'x64', '22.1.0'), whyUnsupported('win32', 'x64', '10.0.19045')]).toEqual([
    null,
    null,
  ]);
});

test("npm's proxy serves where the environment names none", () => {
  const ofNpm = { npm_config_https_proxy: 'http://npm.example:3128' };
  expect(throughProxy({})).toEqual({});
  expect(throughProxy(ofNpm)).toMatchObject({
    ELECTRON_GET_USE_PROXY: 'true',
    HTTPS_PROXY: 'http://npm.example:3128',
  });
  expect(throughProxy({ ...ofNpm, HTTPS_PROXY: 'http://own.example' }).HTTPS_PROXY).toBe(
    'http://own.example',
  );
});

test('a missing Visual C++ runtime and a full disk are not called a failed download', () => {
  const unloadable = explainInstall(
    'Error: Cannot find native binding. npm has a bug\n    at binding.js:567',
    'win32',
  );
  expect(unloadable.remedy).toContain('Visual C++');
  const full = explainInstall('Error: ENOSPC: no space left on device, write', 'win32');
  expect(full.remedy).toContain('free space');
  for (const { problem } of [unloadable, full]) expect(problem).not.toContain('could not be downloaded');
  expect(explainInstall('TypeError: fetch failed\n    at node', 'win32').problem).toMatch(
    /downloaded.*fetch failed/,
  );
});
