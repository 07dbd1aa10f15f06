import { type ActionFunctionArgs, json, type LoaderFunctionArgs, redirect, type TypedResponse } from "@remix-run/node";
import { Link, useActionData, useHref, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { setConsent } from "~/core/identity/consent.server";
import { chooseLanguage } from "~/core/identity/language.server";
import { type Member, updateMember } from "~/core/identity/members.server";
import { browserOf } from "~/features/account/browser-name";
import { type Device, devicesOf, endDevice, endOtherDevices } from "~/features/account/devices.server";
import { MAX_NAME_LENGTH, MemberName } from "~/features/account/member-name";
import { DevicesCard, type DeviceView } from "~/features/account/ui/devices-card";
import { type Profile, ProfileCard, type RefusedProfile } from "~/features/account/ui/profile-card";
import { suppressionOf } from "~/features/newsletter/leaving/suppressions.server";
import { transact } from "~/platform/db/transaction.server";
import type { Locale } from "~/platform/i18n/locale.server";
import { pageUrl } from "~/platform/settings/urls";
import { Notice } from "~/platform/ui/forms";
import { privatePage } from "~/platform/ui/meta";
import { useMessages } from "~/platform/ui/page-context";
import type { RequestContext } from "~/server/context.server";
import { writeCookie } from "~/server/cookies.server";
import { refusal } from "~/server/guards.server";
import { type Fields, formFields, queryFields } from "~/server/input.server";
import { SettingsPage } from "../layout/settings-page";
import { requireVisit } from "./visit.server";
import "~/features/account/ui/account.css";

interface Page {
  title: string;
  done: string | null;
  email: string;
  profile: Profile;
  /** They have agreed to news, and get none. */
  isSuppressed: boolean;
  devices: DeviceView[];
}

export const meta = privatePage;

export async function loader({ request, context }: LoaderFunctionArgs): Promise<Page> {
  const { member, deviceId } = await requireVisit(context, request);
  const { locale, site } = context;
  const { identity, account } = locale.messages;
  const outcomes = new Map(Object.entries({ ...account.done, saved: identity.settings.saved }));
  const devices = (await devicesOf(context, member)).map((device) => describeDevice(locale, device, deviceId));
  return {
    title: identity.settings.title,
    done: outcomes.get(queryFields(request).done ?? "") ?? null,
    email: member.email,
    profile: {
      name: member.name ?? "",
      language: context.locales(member.language).language,
      languages: site.languages,
      newsletter: member.newsletter === 1,
    },
    isSuppressed: member.newsletter === 1 && (await suppressionOf(context.db, member.email)) !== undefined,
    devices: devices.toSorted((a, b) => Number(b.current) - Number(a.current)),
  };
}

export async function action({ request, context }: ActionFunctionArgs): Promise<TypedResponse<RefusedProfile>> {
  const { member, deviceId } = await requireVisit(context, request);
  const fields = await formFields(request);
  switch (fields.intent) {
    case "save":
      return saveProfile(context, member, fields);
    case "end-device":
      await endDevice(context, member.id, fields.id);
      return redirect("/settings?done=deviceEnded", 303);
    case "end-others":
      await endOtherDevices(context, member.id, deviceId);
      return redirect("/settings?done=othersEnded", 303);
    default:
      throw refusal(400);
  }
}

async function saveProfile(
  context: RequestContext,
  member: Member,
  fields: Fields,
): Promise<TypedResponse<RefusedProfile>> {
  const { site, locale, settings } = context;
  const chosen = fields.language ?? context.locales(member.language).language;
  const language = site.languages.find((offered) => offered === chosen);
  if (!language) throw refusal(400, locale.messages.errors.badRequest);
  const typed = { name: fields.name ?? member.name ?? "", language, newsletter: fields.newsletter === "on" };
  const name = MemberName.safeParse(typed.name);
  if (!name.success) return json({ typed, error: locale.messages.account.profile.nameTooLong(MAX_NAME_LENGTH) }, 400);

  await transact(context, async (tx) => {
    await updateMember(tx.db, member.id, { name: name.data });
    if (typed.newsletter === (member.newsletter === 1)) return;
    const wording = locale.messages.account.profile.newsletter;
    await setConsent(tx, member, { given: typed.newsletter, source: "settings", wording });
  });
  await chooseLanguage(context, member, language);
  return redirect(pageUrl(context, language, "/settings?done=saved"), {
    status: 303,
    headers: { "set-cookie": writeCookie(settings, "language", language) },
  });
}

function describeDevice(locale: Locale, device: Device, currentId: string): DeviceView {
  const text = locale.messages.account.devices;
  const { browser, system } = browserOf(device.userAgent);
  const current = device.id === currentId;
  return {
    id: device.id,
    name: browser && system ? text.name(browser, system) : (browser ?? system ?? text.unknown),
    current,
    when: current ? text.signedIn(locale.date(device.signedInAt)) : text.lastSeen(locale.dateTime(device.lastSeenAt)),
  };
}

export default function Settings(): ReactElement {
  const { title, done, email, profile, isSuppressed, devices } = useLoaderData<typeof loader>();
  const refused = useActionData<typeof action>();
  const { identity, account, newsletter } = useMessages();
  const download = useHref("/settings/export");
  return (
    <SettingsPage title={title}>
      {done && !refused && <Notice tone="good">{done}</Notice>}
      {isSuppressed && (
        <Notice tone="warning">
          {newsletter.suppressed} <Link to="/newsletter/join">{newsletter.joinAgain}</Link>
        </Notice>
      )}
      <ProfileCard profile={profile} refused={refused} />
      <section className="card spread">
        <dl className="facts address">
          <div>
            <dt>{identity.email}</dt>
            <dd>{email}</dd>
          </div>
        </dl>
        <Link className="button secondary" to="/settings/email">
          {account.email.change}
        </Link>
      </section>
      <DevicesCard devices={devices} />
      <section className="card stack" aria-label={account.data.title}>
        <h2>{account.data.title}</h2>
        <p className="muted">{account.data.lead}</p>
        <div className="actions">
          <a className="button secondary" href={download}>
            {account.data.download}
          </a>
          <Link className="button secondary danger" to="/settings/delete">
            {account.data.delete}
          </Link>
        </div>
      </section>
    </SettingsPage>
  );
}
