/** A file by its path, or by its bytes where a browser gives no path. */
export type FileSource = { path: string } | { name: string; base64: string };
