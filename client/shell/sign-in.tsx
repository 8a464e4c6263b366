import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { signIn } from "../state/session.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/fields.tsx";
import { ErrorMessage } from "../ui/status.tsx";
import { useTitle } from "../ui/title.ts";

export function SignIn(): VNode {
  const error = useSignal<Error>();
  useTitle("Sign in");
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const token = String(new FormData(event.target as HTMLFormElement).get("token"));
    signIn(token.trim()).catch((failure) => {
      error.value = failure;
    });
  }
  return (
    <main class="sign-in">
      <form class="card stack" method="post" onSubmit={submit}>
        <img src="/favicon.svg" alt="" />
        <h1>Sign in to Cutplan</h1>
        <p class="muted">This server needs its access token. Whoever started it has the token.</p>
        <Field label="Access token">
          <input type="password" name="token" autocomplete="current-password" required />
        </Field>
        <ErrorMessage error={error.value} />
        <Button submit kind="primary">
          Sign in
        </Button>
      </form>
    </main>
  );
}
