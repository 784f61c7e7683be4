// Stops at once on a Node.js that cannot build Volcast. Vite and Electron's installer `require` ES modules,
// which came in 22.12 and was carried back to 20.19 alone. The range is that of `engines` in package.json.
const [major, minor] = process.versions.node.split('.').map(Number);
const canBuild = major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19);

if (!canBuild) {
  console.error(
    `Volcast needs Node.js 22.12 or later, or a Node.js 20 from 20.19 on, and this is ${process.versions.node}.`,
  );
  process.exit(1);
}
