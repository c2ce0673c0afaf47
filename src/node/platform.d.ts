// The part of Node's API that this folder calls. The package has no type dependencies.

declare module 'node:fs/promises' {
  interface FileHandle {
    read(bytes: Uint8Array): Promise<{ bytesRead: number }>;
    writeFile(bytes: Uint8Array): Promise<void>;
    chmod(mode: number): Promise<void>;
    sync(): Promise<void>;
    close(): Promise<void>;
  }
  export function open(path: string, flags: 'r' | 'wx'): Promise<FileHandle>;
  export function readdir(path: string): Promise<string[]>;
  export function readlink(path: string): Promise<string>;
  export function realpath(path: string): Promise<string>;
  export function rename(from: string, to: string): Promise<void>;
  export function stat(path: string): Promise<{ mode: number; mtimeMs: number }>;
  export function unlink(path: string): Promise<void>;
}

declare module 'node:path' {
  export function basename(path: string): string;
  export function dirname(path: string): string;
  export function join(...parts: string[]): string;
  export function resolve(...parts: string[]): string;
}

declare module 'node:url' {
  export function fileURLToPath(url: URL): string;
}

declare module 'node:worker_threads' {
  export const parentPort: MessagePort | null;
}
