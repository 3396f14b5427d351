// `npm run package` builds the installer for the system that it runs on, into release/.
import type { Configuration } from 'electron-builder';

const config: Configuration = {
  appId: 'app.crackfield',
  productName: 'crackfield',
  directories: { output: 'release' },
  extraMetadata: { main: 'dist/app/desktop.cjs' },
  files: ['dist/**', '!dist/types/**', '!dist/*.cache', 'examples/**', 'LICENSE'],
  // Worker threads, the engine's process, Gmsh and the drawing library all need real files.
  asar: false,
  // The one native library comes built, for any runtime.
  npmRebuild: false,
  // The engine is this program run as Node, so that fuse must stay.
  electronFuses: {
    runAsNode: true,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    // Flipping a fuse breaks the signature, and Apple Silicon kills a program whose signature is broken.
    resetAdHocDarwinSignature: true,
  },
  icon: 'app/desktop/icon.png',
  linux: { target: ['AppImage', 'tar.gz'], category: 'Science' },
  mac: { target: 'dmg', category: 'public.app-category.productivity' },
  win: { target: 'nsis' },
  nsis: { oneClick: false, allowToChangeInstallationDirectory: true },
};

export default config;
