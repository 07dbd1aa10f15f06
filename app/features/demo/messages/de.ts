import type { Messages } from "~/platform/i18n/catalogue";

export const demo: Messages["demo"] = {
  title: "Demo-Steuerung",
  banner: (date) => `Demo: kein echtes Geld, keine echten E-Mails. Hier ist der ${date}.`,
  open: "Postfach und Uhr",
  lead: "Lesen Sie die E-Mails der Website, und stellen Sie ihre Uhr vor. Zahlen Sie mit der Karte 4242 4242 4242 4242.",
  mailStaysHere: "In der Demo bleiben E-Mails auf diesem Rechner.",
  openMailbox: "Postfach öffnen",
  mailbox: "Postfach",
  noMail: "Noch keine E-Mails. Wenn Sie sich anmelden, erscheint hier die erste.",
  time: "Uhr",
  now: (time) => `Für die Website und den Simulator ist jetzt der ${time}.`,
  steps: { day: "Einen Tag vor", week: "Eine Woche vor", month: "Einen Monat vor", year: "Ein Jahr vor" },
  owner: "Betreiberkonsole",
  ownerLead: "Sehen Sie die Website wie ihr Betreiber: Umsatz, Mitglieder und offene Aufgaben.",
  signInAsOwner: "Als Betreiber anmelden",
  selling: "Angebote, Geschenke und Nutzung",
  sellingLead:
    "Folgen Sie einem Link mit Rabatt, verschenken Sie einen Tarif, oder verbrauchen Sie Einheiten wie die App des Betreibers.",
  tryOffer: "Angebot ausprobieren",
  giveGift: "Tarif verschenken",
  spend: (meter, units) => `${meter}: ${units} verbrauchen`,
  newsletter: "Newsletter",
  newsletterLead:
    "Tragen Sie sich auf der Startseite ein. Senden Sie dann als Betreiber in der Konsole unter „Newsletter“ einen Artikel, und lesen Sie ihn hier im Postfach.",
  openMail: "Einzeln öffnen",
  renewals: "Verlängerungen",
  noCustomer: "Sobald Sie ein Abo haben, können Sie hier die Verlängerung fehlschlagen lassen.",
  paying: "Ihre nächste Verlängerung wird bezahlt.",
  failing:
    "Ihre nächste Verlängerung wird fehlschlagen. Stellen Sie die Uhr vor, um es zu sehen, und wählen Sie dann „Jetzt bezahlen“.",
  makeFail: "Nächste Verlängerung fehlschlagen lassen",
  letPay: "Gelingen lassen",
};
