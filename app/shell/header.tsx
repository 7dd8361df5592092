import { Check, CircleAlert, Ellipsis, ExternalLink } from "lucide-react";
import type { ReactNode } from "react";
import { HEADER_ITEMS } from "../extensions";
import { useConnection } from "../kernel/connection";
import { useFrames } from "../kernel/frames";
import { useNotebook } from "../notebook/store";
import { usePanelOpen } from "../panel/open";
import { useLibrary } from "../storage/library";
import { Button, IconButton, Tip } from "../ui/button";
import { classes } from "../ui/classes";
import { Keys } from "../ui/keys";
import { Menu } from "../ui/menu";
import { Spinner } from "../ui/notice";
import { Slot } from "../ui/slot";
import { commandGroups, MAIN, type Command } from "./commands";
import { hrefOf, urlOf } from "./location";
import { Logo } from "./logo";
import { useScreen } from "./screen";
import styles from "./shell.module.css";

export function Header(): ReactNode {
  const screen = useScreen((state) => state.kind);
  const origin = useNotebook((state) => state.origin);
  const panelOpen = usePanelOpen();
  return (
    <header className={styles.header}>
      <CommandIcon command={MAIN.panel} aria-expanded={panelOpen} />
      <a href="#/" className={styles.brand}>
        <Logo />
        Weir
      </a>
      <nav aria-label="Pages" className={styles.nav}>
        <a href={hrefOf(origin)} aria-current={screen === "notebook" && "page"}>
          Notebook
        </a>
        <a href={hrefOf({ kind: "cookbook" })} aria-current={screen === "cookbook" && "page"}>
          Cookbook
        </a>
      </nav>
      {screen === "notebook" && <SaveStatus />}
      <span className={styles.spacer} />
      <Button icon={MAIN.palette.icon} className={styles.search} onClick={MAIN.palette.run}>
        Search
        <Keys shortcut={MAIN.palette.shortcut} />
      </Button>
      {screen === "notebook" && (
        <>
          <Slot components={HEADER_ITEMS} props={{}} />
          <RunButtons />
          <CommandButton command={MAIN.share} variant="primary" />
        </>
      )}
      <CommandIcon command={MAIN.theme} className={styles.roomy} />
      <Menu groups={() => [...commandGroups().values()].map((group) => group.filter((command) => command.inMenu))}>
        <IconButton icon={Ellipsis} label="Menu" />
      </Menu>
    </header>
  );
}

export function EmbedHeader(): ReactNode {
  const origin = useNotebook((state) => state.origin);
  const showing = useScreen((state) => state.kind === "notebook");
  return (
    <header className={styles.header}>
      <a href={urlOf(origin)} target="_blank" rel="noopener" className={classes(styles.brand, styles.embedBrand)}>
        <Logo />
        Open in Weir
        <ExternalLink aria-hidden />
      </a>
      <span className={styles.spacer} />
      {showing && (
        <>
          <CommandButton command={{ ...MAIN.restart, shortcut: undefined }} />
          <CommandButton command={{ ...MAIN.stopAll, shortcut: undefined }} />
        </>
      )}
    </header>
  );
}

function RunButtons(): ReactNode {
  const running = useFrames(({ cells }) => cells.some(({ status }) => status === "running" || status === "starting"));

  return (
    <>
      <CommandIcon command={MAIN.restart} className={styles.roomy} />
      <CommandButton command={MAIN.stopAll} className={classes(!running && styles.idle)} />
      <CommandButton command={MAIN.runAll} />
    </>
  );
}

function CommandIcon({
  command,
  ...rest
}: {
  command: Command;
  className?: string;
  "aria-expanded"?: boolean;
}): ReactNode {
  return (
    <IconButton icon={command.icon} label={command.label} shortcut={command.shortcut} onClick={command.run} {...rest} />
  );
}

function CommandButton({
  command,
  variant,
  className,
}: {
  command: Command;
  variant?: "primary";
  className?: string;
}): ReactNode {
  const { icon, label, shortcut, run } = command;
  const button = (
    <Button icon={icon} variant={variant} aria-label={label} className={className} onClick={run}>
      <span className={styles.roomy}>{label}</span>
    </Button>
  );
  return shortcut ? (
    <Tip text={label} shortcut={shortcut}>
      {button}
    </Tip>
  ) : (
    button
  );
}

const UNSAVED = { example: "Example", recipe: "Recipe", link: "Shared notebook" };

function useStarting(): boolean {
  const silent = useFrames(({ clock }) => clock === undefined);
  return useConnection(({ failure }) => failure === undefined) && silent;
}

function SaveStatus(): ReactNode {
  const kind = useNotebook((state) => state.origin.kind);
  const { saving, fault } = useLibrary();
  const starting = useStarting();
  if (starting) {
    return (
      <span role="status" className={styles.saveStatus}>
        <Spinner /> Starting the engine…
      </span>
    );
  }
  return (
    <span className={styles.saveStatus} data-testid="save-status">
      {kind !== "saved" ? (
        `${UNSAVED[kind]}${kind === "link" ? "" : " · editing saves a copy"}`
      ) : fault ? (
        <>
          <CircleAlert aria-hidden /> Not saved
        </>
      ) : (
        <>
          <Check aria-hidden /> {saving ? "Saving…" : "Saved in this browser"}
        </>
      )}
    </span>
  );
}
