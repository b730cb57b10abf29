export interface FileFilter {
  name: string;
  /** Without the dot; `*` for any file. */
  extensions: string[];
}

export type FileDialog = { title: string; filters: FileFilter[] } & (
  { mode: 'open'; multiple?: boolean } | { mode: 'save'; defaultName: string }
);

export interface FolderListing {
  path: string;
  parent: string | null;
  separator: string;
  /** Folders first, then by name. */
  entries: { name: string; path: string; isFolder: boolean }[];
}

/** What the window's own file dialog needs, where there is no native one. */
export interface DialogApi {
  /** With no path, lists the folder that was last used. */
  listFolder(request: { path?: string }): FolderListing;
}
