import type { JSX } from "preact";
import { EXAMPLES, OPENING_EXAMPLE } from "../../catalogue/examples.ts";
import { draftOf } from "../state/draft.ts";
import { notice, replaceDraft } from "../state/store.ts";
import { Answer } from "./answer.tsx";
import { Editor } from "./editor.tsx";
import { StatusBar } from "./status.tsx";

function Notice(): JSX.Element {
  const now = notice.value;
  const close = (): void => {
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
          <button type="button" aria-label="Dismiss" onClick={close}>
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
        {[...new Set([OPENING_EXAMPLE, ...EXAMPLES])].map(
          ({ name, title, description, problem }) => (
            <button
              key={name}
              type="button"
              title={description}
              onClick={() => replaceDraft(draftOf(problem), description)}
            >
              {title}
            </button>
          ),
        )}
      </nav>
      <div class="columns">
        <div>
          <StatusBar />
          <Editor />
        </div>
        <Answer />
      </div>
      <Notice />
    </>
  );
}
