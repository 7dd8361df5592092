// The questions that come before a notebook runs outside the tab. Answers hold while that notebook stays open.
import type { ReactNode } from "react";
import type { ClusterReview, FeedDestination, ServerKernel, ServerTarget } from "../../engine/kernel/cluster/protocol";
import { useNotebook } from "../notebook/store";
import { closeDialog, openDialog, useDialog } from "../ui/dialogs";
import { ConsentDialog } from "./consent-dialog";
import { FeedDialog } from "./feed-dialog";
import { review } from "./review";
import type { Server } from "./server";

interface Answers {
  /** Which opening of a notebook they are for. */
  readonly opened: number;
  readonly trusted: Set<ServerTarget>;
  /** The tab-only tables that have been named. */
  readonly named: Set<string>;
  destination?: FeedDestination;
}

let latest: Answers | undefined;

function answers(): Answers {
  const { opened } = useNotebook.getState();
  if (latest?.opened !== opened) latest = { opened, trusted: new Set(), named: new Set() };
  return latest;
}

/** Gives undefined if the dialog goes away unanswered. */
function ask<T>(dialog: (answer: (value: T) => void) => ReactNode): Promise<{ readonly value: T } | undefined> {
  return new Promise((resolve) => {
    const content = dialog((value) => {
      resolve({ value });
      closeDialog();
    });
    openDialog(content);
    const stop = useDialog.subscribe((state) => {
      if (state.content === content) return;
      stop();
      resolve(undefined);
    });
  });
}

async function askAboutFeeding(server: Server, { tabOnly }: ClusterReview, given: Answers): Promise<boolean> {
  const chosen = await ask<FeedDestination | undefined>((answer) => (
    <FeedDialog server={server} tables={tabOnly} earlier={given.destination} onAnswer={answer} />
  ));
  if (!chosen) return false;
  given.destination = chosen.value;
  for (const { name } of tabOnly) given.named.add(name);
  return true;
}

/** Whether the open notebook may run on a target now. */
export async function clear(server: Server, target: ServerTarget): Promise<boolean> {
  const given = answers();
  const needsConsent = useNotebook.getState().fromLink && !given.trusted.has(target);
  if (!needsConsent && target === "machine") return true;
  const found = await review();
  // Another notebook may be opened while a question waits, and the answer is not for that one.
  const isStillOpen = (): boolean => given === answers();
  if (needsConsent) {
    const agreed =
      isStillOpen() &&
      (await ask<true>((answer) => (
        <ConsentDialog server={server} target={target} review={found} onAgree={() => answer(true)} />
      )));
    if (!agreed) return false;
    given.trusted.add(target);
  }
  const isNamed = target === "machine" || found.tabOnly.every(({ name }) => given.named.has(name));
  return (isNamed || (isStillOpen() && (await askAboutFeeding(server, found, given)))) && isStillOpen();
}

export function sendDestination(kernel: ServerKernel): Promise<void> {
  return kernel.feedTo(answers().destination);
}

/** Has the question about tab-only tables asked again before the next run. */
export function forgetDestination(): void {
  answers().named.clear();
}
