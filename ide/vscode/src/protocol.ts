// What `jpta --lsp` adds to the Language Server Protocol.
import type { Location } from "vscode-languageclient";

/** The commands that take a place in a document and return an Answer. */
export const questions = ["jpta.allocationSites", "jpta.aliases", "jpta.flowsTo", "jpta.why"];

/** Every string is plain text. Names come from class files, so they can hold anything. */
export interface Answer {
  title: string;
  items: { label: string; location?: Location | null; depth?: number }[];
  /** What the answer may be missing. */
  notes: string[];
}

/** The parameters of the notification `jpta/status`. */
export interface Status {
  state: "loading" | "ready" | "no-classes" | "error";
  message: string;
}
