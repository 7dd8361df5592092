"use client";

import { BookOpen, Download, Unlink } from "lucide-react";
import { lazy, useSyncExternalStore, type ReactNode } from "react";
import { NOTEBOOK_BARS } from "../extensions";
import { DropZone } from "../files/drop-zone";
import { NotebookView } from "../notebook/notebook-view";
import { titleOf, useNotebook } from "../notebook/store";
import { SidePanel } from "../panel/side-panel";
import { Button } from "../ui/button";
import { useDialog } from "../ui/dialogs";
import { Guard } from "../ui/guard";
import { EmptyState, Placeholder } from "../ui/notice";
import { Slot } from "../ui/slot";
import { Tips } from "../ui/tips";
import { Toasts } from "../ui/toasts";
import { download } from "../ui/transfer";
import { Banners } from "./banners";
import { EmbedHeader, Header } from "./header";
import { navigate } from "./location";
import { Logo } from "./logo";
import { useScreen, type Failure } from "./screen";
import styles from "./shell.module.css";
import { start } from "./start";

const Gallery = lazy(() => import("../cookbook/gallery"));
const RecipeFooter = lazy(() => import("../cookbook/recipe-footer"));

if (typeof window !== "undefined") start();

const never = (): (() => void) => () => undefined;

export function App(): ReactNode {
  // What to show depends on the fragment, which the exported HTML cannot know.
  const inBrowser = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  return (
    <>
      <PageTitle />
      {inBrowser ? (
        <Shell />
      ) : (
        <div className={styles.splash}>
          <Logo /> Weir
        </div>
      )}
    </>
  );
}

function PageTitle(): ReactNode {
  const kind = useScreen((state) => state.kind);
  const title = useNotebook((state) => titleOf(state.notebook));
  const name = kind === "notebook" ? title : kind === "cookbook" ? "Cookbook" : "Flink SQL in a browser tab";
  return <title>{`${name} · Weir`}</title>;
}

function Shell(): ReactNode {
  const screen = useScreen();
  const dialog = useDialog((state) => state.content);
  const recipe = useNotebook(({ origin }) => (origin.kind === "recipe" ? origin.name : undefined));
  const opened = useNotebook((state) => state.opened);
  const loading = <Placeholder busy>Opening…</Placeholder>;
  return (
    <>
      <div className={styles.shell}>
        {screen.embedded ? <EmbedHeader /> : <Header />}
        {!screen.embedded && <SidePanel />}
        <main className={styles.main}>
          {screen.kind === "notebook" && <Banners />}
          <div key={`${screen.kind} ${opened}`} className={styles.scroller} data-scroller>
            <Guard loading={loading}>
              {screen.kind === "notebook" && <NotebookView />}
              {screen.kind === "cookbook" && <Gallery />}
              {screen.kind === "loading" && loading}
              {screen.kind === "failed" && <Failed failure={screen} />}
            </Guard>
            <Guard>{screen.kind === "notebook" && recipe && !screen.embedded && <RecipeFooter name={recipe} />}</Guard>
          </div>
          {screen.kind === "notebook" && <Slot components={NOTEBOOK_BARS} props={{}} />}
          {dialog && <Guard>{dialog}</Guard>}
        </main>
      </div>
      {!screen.embedded && <DropZone />}
      <Toasts />
      <Tips />
    </>
  );
}

function Failed({ failure: { title, message, original } }: { failure: Failure }): ReactNode {
  const actions = (
    <>
      {original !== undefined && (
        <Button icon={Download} onClick={() => download("notebook.sql", original)}>
          Download its text
        </Button>
      )}
      <Button icon={BookOpen} onClick={() => navigate({ kind: "cookbook" })}>
        Browse the cookbook
      </Button>
    </>
  );
  return (
    <div role="alert">
      <EmptyState icon={Unlink} title={title} actions={actions}>
        {message}
      </EmptyState>
    </div>
  );
}
