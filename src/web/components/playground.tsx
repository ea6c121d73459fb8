import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { EXAMPLES, OPENING_EXAMPLE } from "../../catalogue/examples.ts";
import { previewed } from "../state/actions.ts";
import { draftOf } from "../state/draft.ts";
import { isStorageRefused, notice, replaceDraft, showingErrors } from "../state/store.ts";
import { Answer } from "./answer.tsx";
import { Editor } from "./editor.tsx";
import { StatusBar } from "./status.tsx";

const STORAGE_WARNING =
  "This browser will not keep the problem across a reload. Save it as a file.";

/** The message about the last action. A warning about storage stays until it is dismissed. */
function Notice(): JSX.Element {
  const [isDismissed, setDismissed] = useState(false);
  const storageWarnings = isStorageRefused.value && !isDismissed ? [STORAGE_WARNING] : [];
  const now = {
    ...notice.value,
    warnings: [...(notice.value?.warnings ?? []), ...storageWarnings],
  };
  const close = (): void => {
    notice.value = null;
    setDismissed(isStorageRefused.value);
  };
  useEffect(() => setDismissed(false), [isStorageRefused.value]);
  return (
    <div aria-live="polite">
      {(notice.value || storageWarnings.length > 0) && (
        <div class={`notice row ${now.isError ? "error" : ""}`}>
          <span>
            {now.text}
            {now.warnings.map((warning) => (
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

/** The preview's code is loaded when a file first needs it. */
function LazyPreview(): JSX.Element | null {
  const [code, setCode] = useState<typeof import("./preview.tsx")>();
  const files = previewed.value;
  useEffect(() => {
    if (files) showingErrors(async () => setCode(await import("./preview.tsx")));
  }, [files]);
  return files && code ? <code.Preview key={files} files={files} /> : null;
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
        <button
          type="button"
          onClick={() =>
            showingErrors(async () =>
              (await import("../state/random-problem.ts")).openRandomProblem(),
            )
          }
        >
          Random problem
        </button>
      </nav>
      <div class="columns">
        <div>
          <StatusBar />
          <Editor />
        </div>
        <Answer />
      </div>
      <Notice />
      <LazyPreview />
    </>
  );
}
