import type { Messages } from "~/platform/i18n/catalogue";
import { pluralIn } from "~/platform/i18n/plural";

const plural = pluralIn("de");
const minutes = (count: number): string => plural(count, { one: "# Minute", other: "# Minuten" });

export const account: Messages["account"] = {
  back: "Zurück zu Ihrem Konto",
  done: {
    emailChanged: "Ihre Adresse ist geändert, und Ihre anderen Geräte sind abgemeldet.",
    deviceEnded: "Das Gerät ist abgemeldet.",
    othersEnded: "Ihre anderen Geräte sind abgemeldet.",
  },
  profile: {
    title: "Profil",
    name: "Name (freiwillig)",
    language: "Sprache",
    newsletter: "Ich möchte über neue Artikel und Kurse informiert werden",
    nameTooLong: (limit) => `Verwenden Sie höchstens ${limit} Zeichen.`,
  },
  devices: {
    title: "Angemeldete Geräte",
    name: (browser, system) => `${browser} auf ${system}`,
    unknown: "Unbekannter Browser",
    current: "Dieses Gerät",
    signedIn: (date) => `Angemeldet am ${date}`,
    lastSeen: (time) => `Zuletzt aktiv am ${time}`,
    endOne: (device) => `${device} abmelden`,
    endOthers: "Alle anderen Geräte abmelden",
  },
  data: {
    title: "Ihre Daten",
    lead: "Laden Sie alles herunter, was wir über Sie speichern, oder lassen Sie es löschen.",
    download: "Meine Daten herunterladen",
    delete: "Mein Konto löschen",
  },
  verify: {
    title: "Bestätigen Sie, dass Sie es sind",
    lead: (email) =>
      `Für diesen Schritt müssen Sie sich erneut anmelden. Wir senden einen Code an ${email}, danach geht es weiter.`,
    submit: "Code per E-Mail senden",
  },
  email: {
    change: "Adresse ändern",
    title: "E-Mail-Adresse ändern",
    lead: (email) => `Anmeldung und Belege laufen bisher über ${email}. Wir senden einen Code an die neue Adresse.`,
    label: "Neue E-Mail-Adresse",
    submit: "Code senden",
    sent: (email, validFor) =>
      `Wir haben einen Code an ${email} gesendet. Er gilt einmal und ${minutes(validFor)} lang.`,
    effects: "Ihre anderen Geräte werden abgemeldet. Ihr Team und offene Einladungen ziehen zur neuen Adresse um.",
    confirm: "Meine Adresse ändern",
    startAgain: "Neuen Code anfordern oder andere Adresse verwenden",
    problems: {
      sameAddress: "Das ist bereits Ihre Adresse.",
      ownerAddress:
        "Sie betreiben diese Website. Tragen Sie die neue Adresse zuerst in site.yaml unter owners ein, und starten Sie die Website neu.",
      tooMany: "Es wurden zu viele Codes angefordert.",
      taken:
        "Zu dieser Adresse gibt es schon ein Konto. Um sie hier zu verwenden, melden Sie sich dort an und löschen Sie es zuerst.",
    },
  },
  deletion: {
    title: "Konto löschen",
    lead: (email) => `Das Konto von ${email} wird sofort gelöscht. Das lässt sich nicht rückgängig machen.`,
    heading: "Was dann geschieht",
    consequences: {
      subscription:
        "Ihr Abo endet sofort und wird nicht verlängert. Bereits bezahlte Zeit wird nicht automatisch erstattet.",
      otherSubscription:
        "Eines Ihrer Abos gehört zu keinem Tarif dieser Website und läuft deshalb weiter. Kündigen Sie es zuerst unter „Abrechnung“.",
      purchase: (title) => `Sie verlieren Ihren Kauf „${title}“. Er wird nicht automatisch erstattet.`,
      complimentary: "Ihr kostenloser Zugang endet.",
      data: "Ihre Angaben, Anmeldungen, Kursfortschritte und Review-Nachrichten werden gelöscht. Ein neues Konto beginnt leer.",
      stripe: "Stripe behält eigene Aufzeichnungen über Sie und Ihre Zahlungen.",
    },
    refunds: (owner) => `Wenn Sie eine Erstattung möchten, schreiben Sie vor dem Löschen an ${owner}.`,
    agree: "Mir ist klar, dass sich das nicht rückgängig machen lässt",
    submit: "Konto endgültig löschen",
    keep: "Konto behalten",
    problems: {
      notAgreed: "Setzen Sie das Häkchen, um Ihr Konto zu löschen.",
      owner:
        "Sie betreiben diese Website. Um dieses Konto zu löschen, entfernen Sie seine Adresse zuerst in site.yaml aus owners.",
      busy: "Die Website ist ausgelastet, und nichts wurde gelöscht. Bitte versuchen Sie es in einer Minute erneut.",
    },
    doneTitle: "Ihr Konto ist gelöscht",
    done: "Ein etwaiges Abo wird gekündigt, und Sie erhalten eine Bestätigung per E-Mail. Sie sind jederzeit wieder willkommen.",
    home: "Zur Startseite",
  },
  mail: {
    code: {
      subject: (site) => `Bestätigen Sie Ihre neue Adresse bei ${site}`,
      body: "Um Ihr Konto auf diese Adresse umzustellen, geben Sie diesen Code auf der Seite ein, auf der Sie ihn angefordert haben.",
      footnote: (validFor) =>
        `Er gilt einmal und ${minutes(validFor)} lang. Falls Sie ihn nicht angefordert haben, ignorieren Sie diese E-Mail und geben Sie den Code nicht weiter.`,
    },
    changed: {
      subject: (site) => `Ihre Adresse bei ${site} wurde geändert`,
      body: (email) => `Ihr Konto verwendet jetzt ${email} für die Anmeldung und für Belege.`,
      notYou: (owner) => `Falls Sie das nicht waren, schreiben Sie sofort an ${owner}.`,
    },
    deleted: {
      subject: (site) => `Ihr Konto bei ${site} ist gelöscht`,
      body: "Wir haben Ihr Konto gelöscht und kündigen ein etwaiges Abo.",
      questions: (owner) => `Falls Sie das nicht waren oder erneut etwas abgebucht wird, schreiben Sie an ${owner}.`,
    },
  },
};
