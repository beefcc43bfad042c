// Opens the built page in the user's browser. It needs no server.
import { fileURLToPath } from 'node:url';
import open from 'open';

const page = new URL('dist/index.html', import.meta.url);
const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env;
const hasDesktop = process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME;

console.log(`The playground is one file, which any browser can open:\n  ${fileURLToPath(page)}`);
if (hasDesktop) {
  await open(page.href).catch((error: Error) => {
    console.error(`No browser could be started: ${error.message}`);
  });
} else {
  console.log('This machine has no desktop, so copy that file to one that has.');
}
