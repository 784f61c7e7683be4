import { Menu, Tray, app, nativeImage } from 'electron';

export interface TrayActions {
  open(): void;
  update(): void;
}

/** Gives a function that shows or hides the icon in the tray. */
export function trayToggle(iconPath: string, actions: TrayActions): (shown: boolean) => void {
  let tray: Tray | null = null;
  return (shown) => {
    if (shown) {
      tray ??= createTray(iconPath, actions);
    } else {
      tray?.destroy();
      tray = null;
    }
  };
}

function createTray(iconPath: string, { open, update }: TrayActions): Tray {
  const size = process.platform === 'darwin' ? 18 : 32;
  const tray = new Tray(nativeImage.createFromPath(iconPath).resize({ width: size, height: size }));
  tray.setToolTip('Volcast');
  tray.setContextMenu(
    Menu.buildFromTemplate([
      { label: 'Open Volcast', click: open },
      { label: 'Update Now', click: update },
      { type: 'separator' },
      { label: 'Quit Volcast', click: () => app.quit() },
    ]),
  );
  tray.on('click', open);
  return tray;
}
