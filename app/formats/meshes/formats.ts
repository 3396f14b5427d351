import { extname } from 'node:path';

const GEOMETRY_EXTENSIONS = ['.geo', '.step', '.stp', '.brep', '.iges', '.igs'];
export const MESH_EXTENSIONS = ['.msh', '.inp', ...GEOMETRY_EXTENSIONS];

export const extensionOf = (path: string): string => extname(path).toLowerCase();

/** Whether Gmsh has to mesh the file. */
export const isGeometry = (path: string): boolean => GEOMETRY_EXTENSIONS.includes(extensionOf(path));
