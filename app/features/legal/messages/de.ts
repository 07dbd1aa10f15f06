import type { Messages } from "~/platform/i18n/catalogue";
import { pluralIn } from "~/platform/i18n/plural";

const plural = pluralIn("de");

// The law prescribes each form's `link` and `submit`, word for word.
export const legal: Messages["legal"] = {
  forms: {
    cancel: {
      link: "Verträge hier kündigen",
      title: "Vertrag kündigen",
      lead: "Sie müssen sich nicht anmelden. Geben Sie die E-Mail-Adresse Ihres Kontos an. Dorthin senden wir sofort die Bestätigung.",
      submit: "jetzt kündigen",
      statement: "Hiermit kündige ich meinen Vertrag.",
      received: "Ihre Kündigung ist eingegangen",
      subject: (site) => `Ihre Kündigung ist bei ${site} eingegangen`,
      undo: "Kündigung zurücknehmen",
    },
    withdraw: {
      link: "Vertrag widerrufen",
      title: "Vertrag widerrufen",
      lead: "Sie müssen sich nicht anmelden und keinen Grund nennen. Geben Sie die E-Mail-Adresse Ihres Kontos an. Haben Sie mehreres gekauft, nennen Sie bitte, was Sie meinen.",
      submit: "Widerruf bestätigen",
      statement: "Hiermit widerrufe ich meinen Vertrag.",
      received: "Ihr Widerruf ist eingegangen",
      subject: (site) => `Ihr Widerruf ist bei ${site} eingegangen`,
      undo: "Widerruf zurücknehmen",
    },
  },
  fields: {
    declaration: "Erklärung",
    received: "Eingegangen am",
    name: "Name",
    email: "E-Mail-Adresse",
    contract: "Tarif oder Kauf",
    optional: "(freiwillig)",
    type: "Art der Kündigung",
    ordinary: "Ordentlich",
    extraordinary: "Außerordentlich, aus wichtigem Grund",
    reason: "Grund",
    reasonIfExtraordinary: "Grund, bei außerordentlicher Kündigung",
    endDate: "Vertragsende",
    endDateOrEarliest: "Vertragsende (leer lassen für den frühestmöglichen Zeitpunkt)",
    earliest: "Zum frühestmöglichen Zeitpunkt",
  },
  faults: {
    name: "Geben Sie Ihren Namen ein.",
    email: "Geben Sie eine E-Mail-Adresse wie name@example.com ein.",
    endDate: "Geben Sie ein Datum wie 2030-12-31 ein, oder lassen Sie das Feld leer.",
    tooLong: "Das ist zu lang. Bitte kürzen Sie es.",
  },
  receipt: {
    mailed: "Eine Bestätigung ist an die unten stehende Adresse unterwegs. Darin steht, wie es weitergeht.",
    overLimit: (seller) =>
      `Dieses Formular wurde gerade sehr oft benutzt. Beendet Ihre Erklärung einen laufenden Vertrag dieser Adresse, gilt sie trotzdem, und eine Bestätigung ist unterwegs. Kommt keine an, wurde sie nicht gespeichert: Bitte senden Sie sie dann an ${seller}.`,
    save: "Als Datei speichern",
    print: "Sie können diese Seite auch drucken.",
  },
  mail: {
    received: "Diese Erklärung ist bei uns eingegangen.",
    stopped: (plan, date) =>
      `${plan} verlängert sich nicht mehr und endet am ${date}. Die bezahlte Zeit bleibt Ihnen erhalten.`,
    withdrawn: (title, date) =>
      `Der Vertrag über ${title} endet mit Wirkung zum ${date}. Wir erstatten innerhalb von 14 Tagen, was Ihnen zusteht; dann endet auch Ihr Zugang.`,
    earlyEnd: (date) =>
      `Gilt für Sie deutsches Verbraucherrecht, endet der Vertrag schon am ${date}, und wir erstatten den Rest. Das bestätigen wir Ihnen noch.`,
    reviewed: "Ihr weiteres Anliegen prüfen wir und melden uns bei Ihnen.",
    unmatched:
      "Zu dieser Adresse haben wir keinen laufenden Vertrag gefunden. Wir prüfen das persönlich. Haben Sie ein Konto unter einer anderen Adresse, nutzen Sie das Formular bitte noch einmal mit dieser.",
    notYou: "Waren Sie das nicht, oder haben Sie es sich anders überlegt, können Sie die Erklärung zurücknehmen.",
    ignore: "Waren Sie das nicht, müssen Sie nichts tun.",
    refunded: {
      subject: (site) => `Ihre Erstattung von ${site}`,
      body: (money, plan) =>
        `Wir haben Ihnen ${money} für ${plan} auf Ihr Zahlungsmittel erstattet. Das kann einige Tage dauern.`,
    },
  },
  undo: {
    possible: "Ihr Vertrag läuft dann weiter wie zuvor, und ein Tarif verlängert sich wie gewohnt.",
    submit: "Vertrag behalten",
    undone: "Die Erklärung ist zurückgenommen. Ihr Vertrag läuft weiter wie zuvor.",
    tooLate: "Das lässt sich nicht mehr zurücknehmen, weil der Vertrag beendet oder erstattet ist.",
  },
  terms: {
    once: (money) =>
      `Sie zahlen einmalig ${money} inklusive Steuern, abzüglich etwaiger Rabatte, und erhalten Zugang, sobald die Zahlung eingeht.`,
    ware: (money) =>
      `Sie zahlen einmalig ${money} inklusive Steuern. Die Bereitstellung erfolgt, sobald die Zahlung eingeht.`,
    recurring: {
      month: (money) =>
        `Sie zahlen ${money} pro Monat im Voraus, inklusive Steuern, abzüglich etwaiger Rabatte. Der Zugang beginnt sofort. Der Tarif läuft einen Monat und verlängert sich automatisch, bis Sie kündigen.`,
      year: (money) =>
        `Sie zahlen ${money} pro Jahr im Voraus, inklusive Steuern, abzüglich etwaiger Rabatte. Der Zugang beginnt sofort. Der Tarif läuft ein Jahr und verlängert sich automatisch, bis Sie kündigen.`,
    },
    trial: (count, money, date) =>
      `${plural(count, { one: "# Tag ist", other: "# Tage sind" })} kostenlos. Kündigen Sie nicht vorher, werden danach ${money} fällig: bei Bestellung heute am ${date}.`,
    deferral: (money, date) =>
      `Die Zeit, für die Sie bereits Zugang haben, wird nicht berechnet. Kündigen Sie nicht vorher, werden ${money} fällig: bei Bestellung heute am ${date}.`,
    approval: "Bei einer indischen Karte müssen Sie jede Verlängerung bei Ihrer Bank freigeben.",
    cancelling: (url) =>
      `Sie können jederzeit zum Ende der bezahlten Zeit kündigen, unter ${url} oder auf Ihrer Abrechnungsseite.`,
    notice: "Verbraucher in Deutschland können nach dem ersten Jahr mit einer Frist von einem Monat kündigen.",
    withdrawal: (count, url) =>
      `Verbraucher in der EU und im Vereinigten Königreich können binnen ${count} Tagen unter ${url} ohne Angabe von Gründen widerrufen.`,
    proRata: "Sie verlangen, dass wir sofort beginnen, und zahlen dann nur die Zeit bis zum Widerruf.",
    waiver:
      "Ich stimme zu, dass der Download sofort bereitgestellt wird, und weiß, dass ich dadurch mein Widerrufsrecht verliere.",
    order: "Mit dem Klick auf die Schaltfläche bestellen Sie zahlungspflichtig.",
  },
  reminders: {
    periodic: {
      subject: ({ site }) => `Erinnerung an Ihre Mitgliedschaft bei ${site}`,
      body: ({ plan, price, date }) =>
        `${plan} verlängert sich automatisch, bis Sie kündigen. Der Preis beträgt ${price}, abzüglich etwaiger Rabatte. Die nächste Verlängerung ist am ${date}.`,
    },
    approval: {
      subject: ({ site }) => `Ihre nächste Zahlung an ${site} braucht vielleicht Ihre Freigabe`,
      body: ({ plan, price, date }) =>
        `${plan} verlängert sich am ${date} für ${price}, abzüglich etwaiger Rabatte. Stammt Ihre Karte aus Indien, bittet Ihre Bank Sie um eine Freigabe. Ohne diese schlägt die Zahlung fehl.`,
    },
    howToCancel: (url) => `Sie können jederzeit ohne Anmeldung kündigen, unter ${url}`,
  },
  seller: {
    title: "Impressum",
    sample: "Diese Angaben sind ein Beispiel. Diesen Anbieter gibt es nicht.",
    onRequest: "Wir nennen sie auf Anfrage unverzüglich.",
    labels: {
      name: "Anbieter",
      representative: "Vertreten durch, und inhaltlich verantwortlich",
      address: "Anschrift",
      phone: "Telefon",
      email: "E-Mail",
      register: "Registereintrag",
      vatId: "Umsatzsteuer-ID",
    },
  },
  keptAsProof: (years) =>
    `Als Nachweis bewahren wir die Bedingungen, denen Sie zugestimmt haben, und jede Kündigung und jeden Widerruf mit Ihrem Namen und Ihrer Adresse bis zu ${years} Jahre auf.`,
};
