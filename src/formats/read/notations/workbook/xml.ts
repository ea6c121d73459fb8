/// <reference path="./saxen.d.ts" />
import { Parser } from "saxen";

type Attribute = (name: string) => string | undefined;

interface Visitor {
  open?(name: string, attribute: Attribute): void;
  /** `text` is what stood straight before the closing tag. */
  close?(name: string, text: string): void;
}

/** Drops a name's prefix, since programs give different prefixes to the same namespace. */
const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Throws if the XML is not well formed. */
export function visit(xml: string, { open, close }: Visitor): void {
  const parser = new Parser();
  let text = "";
  parser.on("openTag", (name, attributes, decode) => {
    text = "";
    open?.(local(name), (wanted) => {
      const all = attributes();
      const value = all[wanted] ?? all[Object.keys(all).find((key) => local(key) === wanted) ?? ""];
      return value && decode(value);
    });
  });
  parser.on("text", (more, decode) => {
    text += decode(more);
  });
  parser.on("cdata", (more) => {
    text += more;
  });
  parser.on("closeTag", (name) => close?.(local(name), text));
  for (const event of ["error", "warn"] as const) {
    parser.on(event, (error) => {
      throw error;
    });
  }
  parser.parse(xml);
}

/** The attributes of every element of one name. */
export function elements<Key extends string>(
  xml: string,
  element: string,
  keys: readonly Key[],
): Record<Key, string>[] {
  const found: Record<Key, string>[] = [];
  visit(xml, {
    open(name, attribute) {
      if (name === element)
        found.push(
          Object.fromEntries(keys.map((key) => [key, attribute(key) ?? ""])) as Record<Key, string>,
        );
    },
  });
  return found;
}
