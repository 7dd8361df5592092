import { ArrowLeft, ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { hrefOf } from "../shell/location";
import styles from "./cookbook.module.css";
import { useRecipes } from "./recipes";
import { shelve } from "./shelves";

/** Leads from a recipe to its neighbours in the gallery. */
export default function RecipeFooter({ name }: { name: string }): ReactNode {
  const ordered = shelve(useRecipes().recipes ?? []).flatMap((shelf) => shelf.recipes);
  const index = ordered.findIndex((recipe) => recipe.name === name);
  const [previous, next] = [ordered[index - 1], ordered[index + 1]];
  return (
    <nav aria-label="More recipes" className={styles.footer}>
      {previous && (
        <a href={hrefOf({ kind: "recipe", name: previous.name })} className={styles.card}>
          <small>
            <ArrowLeft aria-hidden /> Previous
          </small>
          {previous.title}
        </a>
      )}
      {next && (
        <a href={hrefOf({ kind: "recipe", name: next.name })} className={`${styles.card} ${styles.next}`}>
          <small>
            {next.lesson === undefined ? "Next" : `Lesson ${next.lesson}`} <ArrowRight aria-hidden />
          </small>
          {next.title}
        </a>
      )}
    </nav>
  );
}
