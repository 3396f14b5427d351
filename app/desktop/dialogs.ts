import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { CASE_EXTENSIONS } from '../case/case-source.ts';
import { MESH_EXTENSIONS } from '../formats/meshes/formats.ts';
import type { Purpose } from '../server/protocol/messages.ts';

const filter = (name: string, extensions: readonly string[]): FileFilter => ({
  name,
  extensions: extensions.map((extension) => extension.slice(1)),
});

/** On Windows and Linux a dialog chooses either files or folders, so results have one of their own. */
export async function choosePath(
  window: BrowserWindow,
  purpose: Purpose,
  defaultPath: string,
): Promise<string | undefined> {
  if (purpose === 'save') {
    const { filePath } = await dialog.showSaveDialog(window, {
      defaultPath,
      filters: [filter('Cases', CASE_EXTENSIONS)],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return filePath || undefined;
  }
  const filters = {
    any: [filter('Cases and meshes', [...CASE_EXTENSIONS, ...MESH_EXTENSIONS])],
    mesh: [filter('Meshes', MESH_EXTENSIONS)],
    results: [],
  }[purpose];
  const { filePaths } = await dialog.showOpenDialog(window, {
    defaultPath,
    filters,
    properties: [purpose === 'results' ? 'openDirectory' : 'openFile'],
  });
  return filePaths.at(0);
}
