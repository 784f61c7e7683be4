import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import type { Input, Output, RequestName } from '../../../src/main/requests';
import { electronEnvironment, findElectron, sandboxArguments } from '../../../src/runtime/find-electron';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

export interface LaunchOptions {
  args?: string[];
  env?: Record<string, string>;
  /** A packed app to run in place of the checkout's build. */
  executable?: string;
  /** Another checkout whose build is to run. */
  root?: string;
}

export const workspaceOf = (profile: string) => join(profile, 'workspace');

/** Runs the built command line, and returns what it printed. */
export async function volcast(...args: string[]): Promise<string> {
  const cli = join(ROOT, 'dist', 'cli.js');
  return (await promisify(execFile)(process.execPath, [cli, ...args], { maxBuffer: 2 ** 28 })).stdout;
}

/** Opens the real window on a profile folder, which holds its settings, log and workspace. */
export async function launchApp(profile: string, options: LaunchOptions = {}): Promise<App> {
  const electron = await _electron.launch({
    executablePath: options.executable ?? (await findElectron()),
    args: [
      ...(options.executable ? [] : [options.root ?? ROOT]),
      `--user-data-dir=${profile}`,
      ...sandboxArguments(),
      ...(options.args ?? []),
    ],
    cwd: profile,
    env: {
      ...electronEnvironment(),
      LANGUAGE: 'en_US',
      LC_ALL: 'en_US.UTF-8',
      VOLCAST_WORKSPACE: workspaceOf(profile),
      ...options.env,
    },
    // Left to itself Playwright forces a light theme on the page.
    colorScheme: null,
  });
  const page = await electron.firstWindow();
  // The page has loaded some time before it is mounted and listens for keys.
  await page.locator('main').waitFor({ state: 'attached' });
  return new App(electron, page, profile);
}

/** The running app, with stand-ins for what a test cannot click: native dialogs, menus and drags. */
export class App {
  readonly workspace: string;

  constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    readonly profile: string,
  ) {
    this.workspace = workspaceOf(profile);
  }

  /** From now on the open dialog chooses these files or this folder. With none, it is cancelled. */
  async answerOpenDialog(...filePaths: string[]) {
    await this.electron.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: filePaths.length === 0, filePaths });
    }, filePaths);
  }

  /** From now on the save dialog chooses this file. With none, it is cancelled. */
  async answerSaveDialog(filePath = '') {
    await this.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: filePath === '', filePath });
    }, filePath);
  }

  /** Drags files in at the window's corner and drops them on its middle, as a quick hand would. */
  async dropFiles(...files: string[]) {
    const middle = await this.page.evaluate(() => ({ x: innerWidth / 2, y: innerHeight / 2 }));
    const devTools = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      const data = { items: [], files, dragOperationsMask: 1 };
      await devTools.send('Input.dispatchDragEvent', {
        type,
        ...(type === 'drop' ? middle : { x: 5, y: 5 }),
        data,
      });
    }
    await devTools.detach();
  }

  /** Clicks the native menu item with this id (see src/main/desktop/menu.ts). */
  async clickMenu(id: string) {
    await this.electron.evaluate(({ Menu }, id) => {
      const item = Menu.getApplicationMenu()?.getMenuItemById(id);
      if (!item) throw new Error(`The menu has no item "${id}".`);
      item.click();
    }, id);
  }

  /** Sets the size of the page. */
  async resize(width: number, height: number) {
    const window = await this.electron.browserWindow(this.page);
    await window.evaluate((window, size) => window.setContentSize(size.width, size.height), {
      width,
      height,
    });
  }

  /** Sends a request as the page would. A refusal is thrown as "code: message". */
  async request<N extends RequestName>(name: N, input?: Input<N>): Promise<Output<N>> {
    const text = await this.page.evaluate(([name, input]) => window.volcast.start(name, input).reply, [
      name,
      input,
    ] as [never, never]);
    const reply = JSON.parse(text);
    if (!reply.ok) throw new Error(`${reply.error.code}: ${reply.error.message}`);
    return reply.value;
  }

  /** Runs a command of the command line on this app's workspace. */
  cli(...args: string[]) {
    return volcast(...args, '--workspace', this.workspace);
  }

  close() {
    return this.electron.close();
  }
}
