export type FileApi = Record<never, never>;
