// Real Gatsby sites in temporary folders, with this package installed in them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { writeFiles } from '../project.js';

export const CHECKOUT = fileURLToPath(new URL('../../..', import.meta.url));

/** Makes a site from folders of test/fixtures/sites, later ones over earlier ones. The caller removes it. */
export function makeSite(...fixtures: string[]) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-site-')));
  for (const name of fixtures) fs.cpSync(path.join(CHECKOUT, 'test/fixtures/sites', name), root, { recursive: true });

  const modules = path.join(root, 'node_modules');
  fs.mkdirSync(modules, { recursive: true });
  for (const name of fs.readdirSync(path.join(CHECKOUT, 'node_modules')).filter((name) => !name.startsWith('.'))) {
    fs.symlinkSync(path.join(CHECKOUT, 'node_modules', name), path.join(modules, name), 'junction');
  }
  // A copy, so that Gatsby and webpack treat it as they would an installed package.
  for (const name of ['package.json', 'dist', 'plugins']) {
    fs.cpSync(path.join(CHECKOUT, name), path.join(modules, 'gatsby-plugin-code-samples', name), { recursive: true });
  }
  // Gatsby compiles and hot-reloads a plugin's files as source only if the site lists the plugin.
  const dependencies = { gatsby: '*', 'gatsby-plugin-code-samples': '*' };
  writeFiles(root, { 'package.json': JSON.stringify({ name: 'site', private: true, dependencies }) });
  return root;
}

/** Moves the package out of node_modules, as in a workspace or the checkout. Gatsby then lints it and hot-reloads it. */
export function linkPackage(root: string) {
  const installed = path.join(root, 'node_modules/gatsby-plugin-code-samples');
  fs.renameSync(installed, path.join(root, 'linked'));
  fs.symlinkSync(path.join(root, 'linked'), installed, 'junction');
}

export function removeSite(root: string) {
  fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 });
}

/** Starts Gatsby in a process group of its own, so that its workers end with it. */
function gatsby(root: string, args: string[], env: Record<string, string> = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|VITEST.*)$/.test(name));
  const child = spawn(process.execPath, [path.join(CHECKOUT, 'node_modules/gatsby/cli.js'), ...args], {
    cwd: root,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: {
      ...Object.fromEntries(inherited),
      CI: '1',
      GATSBY_TELEMETRY_DISABLED: '1',
      GATSBY_FEEDBACK_DISABLED: '1',
      GATSBY_ADAPTERS_MANIFEST: 'module.exports=[]',
      ...env,
    },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const kill = () => {
    process.off('exit', kill);
    try {
      process.kill(-child.pid!, 'SIGKILL');
    } catch {
      // Every process of the group has ended.
    }
  };
  process.on('exit', kill);
  child.on('exit', kill);
  const exitCode = once(child, 'close').then(([code]) => code as number | null);
  return { child, exitCode, kill, output: () => stripVTControlCharacters(output) };
}

export async function build(root: string, args: string[] = [], env: Record<string, string> = {}) {
  const run = gatsby(root, ['build', ...args], env);
  return { exitCode: await run.exitCode, output: run.output() };
}

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as net.AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function start(root: string, args: string[], ready: RegExp, env?: Record<string, string>) {
  const port = await freePort();
  const run = gatsby(root, [...args, '--host', '127.0.0.1', '--port', String(port)], env);
  await new Promise<void>((resolve, reject) => {
    run.child.stdout.on('data', () => ready.test(run.output()) && resolve());
    void run.exitCode.then(() => reject(new Error(`Gatsby ended:\n${run.output()}`)));
  });
  const stop = async () => {
    run.kill();
    await run.exitCode;
  };
  return { url: `http://127.0.0.1:${port}`, output: run.output, stop };
}

export const serve = (root: string, args: string[] = [], env?: Record<string, string>) =>
  start(root, ['serve', ...args], /You can now view/, env);

export async function develop(root: string, env?: Record<string, string>) {
  const server = await start(root, ['develop'], /Building development bundle/, env);
  /** The data of a GraphQL query. Throws if it has errors. */
  const query = async (text: string) => {
    const response = await fetch(`${server.url}/___graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: text }),
    });
    const { data, errors } = (await response.json()) as any;
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  };
  return { ...server, query };
}

/** The result of a built page's query, with its context. */
export function pageData(root: string, route: string) {
  return JSON.parse(fs.readFileSync(path.join(root, 'public/page-data', route, 'page-data.json'), 'utf8')).result;
}
