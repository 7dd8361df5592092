import { Copy, Download } from "lucide-react";
import type { ExportRequest } from "../../engine/kernel/protocol";
import { patiently } from "../kernel/connection";
import { useNotebook } from "../notebook/store";
import type { MenuEntry } from "../ui/menu";
import { copyText, download, fileStem } from "../ui/transfer";

export function exportEntries(request: Omit<ExportRequest, "format">): MenuEntry[][] {
  const text = (format: ExportRequest["format"]): Promise<string> =>
    patiently((kernel) => kernel.exportResult({ ...request, format }));
  const copy = (format: ExportRequest["format"]) => async () => copyText(await text(format), `the ${request.view}`);
  const save = (format: ExportRequest["format"]) => async () =>
    download(`${fileStem(useNotebook.getState().notebook.title)}-${request.view}.${format}`, await text(format));
  return [
    [
      { label: "Copy for a spreadsheet", icon: Copy, run: copy("tsv") },
      { label: "Copy as JSON Lines", icon: Copy, run: copy("jsonl") },
    ],
    [
      { label: "Download CSV", icon: Download, run: save("csv") },
      { label: "Download JSON Lines", icon: Download, run: save("jsonl") },
    ],
  ];
}
