// What the user has written, newest first, in the browser's storage. Opening something else starts
// a new draft, so that an example or a link never costs anybody their work.
import { isProgram, type Program } from "./program";

export interface Draft extends Program {
  id: number; // when it was begun, in milliseconds
}

const STORAGE_KEY = "romless.drafts.1";
const MOST_DRAFTS = 30;

function isDraft(value: unknown): value is Draft {
  return isProgram(value) && "id" in value && typeof value.id === "number";
}

export function readDrafts(): Draft[] {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[]");
    return Array.isArray(stored) ? stored.filter(isDraft) : [];
  } catch {
    return [];
  }
}

export function keepDraft(draft: Draft): void {
  const others = readDrafts().filter(({ id }) => id !== draft.id);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify([draft, ...others].slice(0, MOST_DRAFTS)));
  } catch {
    throw new Error("The browser will not keep this draft. Download the tape, or share a link.");
  }
}
