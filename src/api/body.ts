import { ApiError } from "./errors.ts";

/** Reads the body as JSON whatever its Content-Type, so that a page needs no preflight. */
export async function readJson(request: Request, maxBytes: number): Promise<unknown> {
  const bytes = await request.arrayBuffer();
  if (bytes.byteLength > maxBytes) {
    throw new ApiError(
      "too-large",
      `Found ${bytes.byteLength} bytes, expected at most ${maxBytes}.`,
    );
  }
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new ApiError("invalid-json", `Expected JSON. ${(error as Error).message}`);
  }
}
