import { Authenticator } from "remix-auth";
import { Strategy } from "remix-auth/strategy";
import { z } from "zod";
import { transact } from "~/platform/db/transaction.server";
import type { LocalServices } from "~/platform/services";
import { setConsent } from "./consent.server";
import { guessLanguage } from "./language.server";
import { findOrCreateMember, type Member } from "./members.server";
import { type Proof, spendAttempt } from "./sign-in-attempts.server";
import { TypedCode } from "./typed-code";

export interface SignedIn {
  member: Member;
  returnTo: string;
}

const ProofForm = z.union([z.object({ token: z.string() }), z.object({ attempt: z.string(), code: TypedCode })]);

/** Takes a posted link token or code. A wrong one is an everyday answer, so it gives null and does not throw. */
class EmailProofStrategy extends Strategy<SignedIn | null, Proof> {
  name = "email";

  async authenticate(request: Request): Promise<SignedIn | null> {
    const proof = ProofForm.safeParse(Object.fromEntries(new URLSearchParams(await request.text())));
    return proof.success ? this.verify(proof.data) : null;
  }
}

/** `browser` is the token under which the posting browser has asked for codes. */
export function createAuthenticator(services: LocalServices, browser?: string): Authenticator<SignedIn | null> {
  const strategy = new EmailProofStrategy((proof) => admit(services, { ...proof, browser }));
  return new Authenticator<SignedIn | null>().use(strategy);
}

function admit(services: LocalServices, proof: Proof): Promise<SignedIn | null> {
  return transact(services, async (tx) => {
    const intent = await spendAttempt(tx, proof);
    if (!intent) return null;
    const member = await findOrCreateMember(tx, intent.email);
    // An unticked box is no opt-out: it is unticked on every sign-in.
    const newsletter = intent.newsletter || member.newsletter;
    if (intent.newsletter) {
      const wording = tx.locales(intent.language).messages.identity.newsletter;
      await setConsent(tx, member, { given: true, source: "sign_in", wording });
    }
    const language = await guessLanguage(tx, member, intent.language);
    return { member: { ...member, newsletter, language }, returnTo: intent.returnTo };
  });
}
