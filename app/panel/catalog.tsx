import { Download, Eye, FileOutput, FileText, Play, Plus, Rows3, SquareFunction, Table2 } from "lucide-react";
import { Fragment, lazy, type ReactNode } from "react";
import type { CatalogFrame, RelationInfo } from "../../engine/kernel/protocol";
import { chooseFiles, downloadSessionFile } from "../files/add-files";
import { useView } from "../kernel/frames";
import { runCells } from "../kernel/run";
import { focusCell, insertCell, useNotebook } from "../notebook/store";
import { IconButton } from "../ui/button";
import { openDialog } from "../ui/dialogs";
import { byteSize, compact } from "../ui/format";
import { closeDrawer } from "./open";
import styles from "./panel.module.css";
import { Item, ItemLine, Section } from "./parts";

const TopicDialog = lazy(() => import("./topic-dialog"));
const FileDialog = lazy(() => import("./file-dialog"));

const REFRESH_MS = 400;

/** A file sink can write files without end. */
const MOST_FILES = 200;

export function Catalog(): ReactNode {
  const { relations = [], topics = [], files = [], functions = [] } = useView({ kind: "catalog" }, REFRESH_MS) ?? {};
  const listed = (kind: RelationInfo["kind"]): ReactNode[] =>
    relations
      .filter((relation) => relation.kind === kind)
      .map((relation) => <Relation key={relation.name} relation={relation} />);
  return (
    <>
      <Section title="Tables" empty="None created yet.">
        {listed("table")}
      </Section>
      <Section title="Views">{listed("view")}</Section>
      <Section title="Topics">
        {topics.map(({ name, records }) => (
          <Item
            key={name}
            icon={<Rows3 aria-hidden />}
            name={name}
            detail={compact(records)}
            onOpen={() => openDialog(<TopicDialog topic={name} />)}
          />
        ))}
      </Section>
      <Section
        title="Files"
        empty="Drop a file to query it."
        action={<IconButton icon={Plus} label="Add a data file" onClick={() => chooseFiles()} />}
      >
        {fileLines(files.slice(0, MOST_FILES))}
      </Section>
      {files.length > MOST_FILES && <p className={styles.none}>And {files.length - MOST_FILES} more files.</p>}
      <Section title="Functions">
        {functions.map((name) => (
          <li key={name} className={styles.line}>
            <ItemLine icon={<SquareFunction aria-hidden />} name={name} />
          </li>
        ))}
      </Section>
    </>
  );
}

/** Files go under their folder's path, which leaves room for their own names. */
function fileLines(files: CatalogFrame["files"]): ReactNode[] {
  const folderOf = (name = ""): string => name.slice(0, name.lastIndexOf("/") + 1);
  const sorted = files.toSorted((left, right) => folderOf(left.name).localeCompare(folderOf(right.name)));
  return sorted.map(({ name, bytes, written }, index) => {
    const folder = folderOf(name);
    return (
      <Fragment key={name}>
        {folder !== folderOf(sorted[index - 1]?.name) && <li className={styles.folder}>{folder}</li>}
        <Item
          icon={written ? <FileOutput aria-hidden /> : <FileText aria-hidden />}
          name={name.slice(folder.length)}
          detail={byteSize(bytes)}
          action={<IconButton icon={Download} label={`Download ${name}`} onClick={() => downloadSessionFile(name)} />}
          onOpen={() => openDialog(<FileDialog name={name} size={bytes} />)}
        />
      </Fragment>
    );
  });
}

function query(name: string): void {
  const id = insertCell(
    { kind: "sql", text: `SELECT * FROM ${name};`, settings: {} },
    useNotebook.getState().notebook.cells.length,
  );
  closeDrawer();
  focusCell(id);
  void runCells([id]);
}

function Relation({ relation: { name, kind, connector, columns } }: { relation: RelationInfo }): ReactNode {
  return (
    <li className={styles.item}>
      <details>
        <summary className={styles.line}>
          <ItemLine
            icon={kind === "view" ? <Eye aria-hidden /> : <Table2 aria-hidden />}
            name={name}
            detail={connector}
          />
        </summary>
        <dl className={styles.columns}>
          {columns.map((column) => (
            <div key={column.name} title={[column.name, column.type, column.note].join(" ")}>
              <dt>{column.name}</dt>
              <dd>{column.type}</dd>
            </div>
          ))}
        </dl>
      </details>
      <div className={styles.action}>
        <IconButton icon={Play} label={`Query ${name}`} onClick={() => query(name)} />
      </div>
    </li>
  );
}
