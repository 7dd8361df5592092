// Ways in and out of the page: downloads, the clipboard and the file picker.
import { toast } from "./toasts";

export function download(name: string, content: string | Uint8Array | Blob): void {
  // Bytes are never given a type that a browser would render.
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name.split("/").at(-1) }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export async function copyText(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(`Copied ${what}.`);
  } catch {
    toast("The browser did not allow copying. Select the text and copy it yourself.");
  }
}

/** Gives no files if the user cancels. */
export function pickFiles(accept = ""): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement("input"), { type: "file", multiple: true, accept });
    input.addEventListener("change", () => resolve([...(input.files ?? [])]));
    input.addEventListener("cancel", () => resolve([]));
    input.click();
  });
}

/** A title as a file name, without the extension. */
export function fileStem(title: string | undefined): string {
  return (
    title
      ?.toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-")
      .slice(0, 80) ?? "notebook"
  );
}

/** Windows editors save text as UTF-16, or in a code page. */
export async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    toast("The file is not in UTF-8, and was read as Windows-1252. Check any letters outside ASCII.", {
      important: true,
    });
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
