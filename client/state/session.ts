import { request, signInRequired } from "../api/request.ts";
import { resource } from "./resource.ts";

export const session = resource({
  key: () => true,
  async load(_, signal) {
    const session = await request("GET /api/session", { signal });
    signInRequired.value = !session.signedIn;
    return session;
  },
});

/** Both end in a reload, which keeps the URL and drops all that was loaded before. */
export async function signIn(token: string): Promise<void> {
  await request("POST /api/session", { body: { token } });
  location.reload();
}

export async function signOut(): Promise<void> {
  await request("DELETE /api/session");
  location.reload();
}
