// The part of Node's zlib that is used here. Workers have it, and their types leave it out.
declare module "node:zlib" {
  type Inflater = (
    bytes: Uint8Array,
    options: { maxOutputLength: number; info: true },
  ) => { buffer: Uint8Array; engine: { bytesWritten: number } };

  export const gunzipSync: Inflater;
  export const inflateSync: Inflater;
}
