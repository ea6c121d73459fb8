import type { JSX } from "preact";
import { EXAMPLES } from "../../catalogue/examples.ts";
import { draftOf } from "../state/draft.ts";
import { draft, notice, replaceDraft } from "../state/store.ts";
import { Answer } from "./answer.tsx";
import { Editor } from "./editor.tsx";

function Notice(): JSX.Element {
  const now = notice.value;
  const close = (next = draft.value): void => {
    draft.value = next;
    notice.value = null;
  };
  return (
    <div aria-live="polite">
      {now && (
        <div class={`notice row ${now.isError ? "error" : ""}`}>
          <span>
            {now.text}
            {now.warnings?.map((warning) => (
              <strong key={warning} class="warning">{`Warning: ${warning}`}</strong>
            ))}
          </span>
          {now.undo && (
            <button type="button" onClick={() => close(now.undo)}>
              Undo
            </button>
          )}
          <button type="button" aria-label="Dismiss" onClick={() => close()}>
            ×
          </button>
        </div>
      )}
    </div>
  );
}

export function Playground(): JSX.Element {
  return (
    <>
      <nav class="row examples" aria-label="Examples">
        {EXAMPLES.map(({ name, title, description, problem }) => (
          <button
            key={name}
            type="button"
            title={description}
            onClick={() => replaceDraft(draftOf(problem), description)}
          >
            {title}
          </button>
        ))}
      </nav>
      <div class="columns">
        <Answer />
        <Editor />
      </div>
      <Notice />
    </>
  );
}
