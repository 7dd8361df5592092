import { CloudOff, Search, SearchX } from "lucide-react";
import { useState, type ReactNode } from "react";
import { hrefOf } from "../shell/location";
import { Button } from "../ui/button";
import { Input } from "../ui/fields";
import { counted } from "../ui/format";
import { useMedia } from "../ui/hooks";
import { EmptyState, Placeholder } from "../ui/notice";
import styles from "./cookbook.module.css";
import { useRecipes, type Recipe } from "./recipes";
import { search, shelve } from "./shelves";

export default function Gallery(): ReactNode {
  const { recipes, failure } = useRecipes();
  const [query, setQuery] = useState("");
  const [chosen, choose] = useState<string>();
  const hasKeyboard = useMedia("(pointer: fine)");

  if (failure) {
    return (
      <EmptyState
        icon={CloudOff}
        title="The cookbook is out of reach"
        actions={<Button onClick={() => location.reload()}>Try again</Button>}
      >
        {failure}
      </EmptyState>
    );
  }
  if (!recipes) return <Placeholder busy>Loading the cookbook…</Placeholder>;

  const shelves = shelve(recipes);
  const found = query.trim() === "" ? undefined : search(recipes, query);
  const shown = found
    ? [{ title: counted(found.length, "recipe"), recipes: found }]
    : shelves.filter(({ title }) => title === (chosen ?? title));
  return (
    <div className={styles.gallery}>
      <h1>Cookbook</h1>
      <p className={styles.lead}>
        {counted(recipes.length, "notebook")} that run as you open them. Each says what to watch for and what to try.
      </p>
      <div className={styles.search}>
        <Search aria-hidden />
        <Input
          type="search"
          autoFocus={hasKeyboard}
          aria-label="Search the cookbook"
          placeholder="Search by topic or by SQL: late rows, MATCH_RECOGNIZE, debezium…"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
      </div>
      {!found && (
        <div role="group" aria-label="Topics" className={styles.topics}>
          {[undefined, ...shelves.map(({ title }) => title)].map((title) => (
            <Button key={title ?? ""} variant="quiet" aria-pressed={title === chosen} onClick={() => choose(title)}>
              {title ?? "All"}
            </Button>
          ))}
        </div>
      )}
      {found?.length === 0 ? (
        <EmptyState icon={SearchX} title="No recipe matches">
          Try fewer words, or a keyword of the SQL that you have in mind.
        </EmptyState>
      ) : (
        shown.map((shelf) => (
          <section key={shelf.title}>
            <h2>{shelf.title}</h2>
            <ul className={styles.cards}>
              {shelf.recipes.map((recipe) => (
                <Card key={recipe.name} recipe={recipe} />
              ))}
            </ul>
          </section>
        ))
      )}
    </div>
  );
}

function Card({ recipe: { name, title, summary, tags, lesson } }: { recipe: Recipe }): ReactNode {
  return (
    <li>
      <a href={hrefOf({ kind: "recipe", name })} className={styles.card}>
        <h3>
          {lesson !== undefined && <span className={styles.lesson}>{lesson}</span>}
          {title}
        </h3>
        <p>{summary}</p>
        <small>{tags.join(" · ")}</small>
      </a>
    </li>
  );
}
