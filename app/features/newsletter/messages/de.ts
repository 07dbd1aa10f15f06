import type { Messages } from "~/platform/i18n/catalogue";

export const newsletter: Messages["newsletter"] = {
  form: {
    title: "Neue Artikel per E-Mail erhalten",
    label: "Ihre E-Mail",
    submit: "Newsletter erhalten",
    consent: (site) =>
      `Ich möchte den Newsletter von ${site} mit neuen Artikeln und Kursen erhalten. Ich kann ihn jederzeit abbestellen.`,
    tooMany: "Es wurden zu viele Bestätigungsmails angefordert. Wenn Sie eine haben, nutzen Sie den Link darin.",
  },
  asked: {
    title: "Sehen Sie in Ihr Postfach",
    lead: (email) => `Wir haben einen Link an ${email} gesendet. Der Newsletter beginnt, sobald Sie dort bestätigen.`,
  },
  confirmation: {
    subject: (site) => `Bestätigen Sie den Newsletter von ${site}`,
    body: "Diese Adresse wurde für unseren Newsletter eingetragen. Mit der Bestätigung erklären Sie:",
    action: "Adresse bestätigen",
    footnote: (days) =>
      `Der Link gilt ${days} Tage. Wenn Sie das nicht waren, ignorieren Sie diese E-Mail. Dann ändert sich nichts.`,
  },
  confirm: {
    title: "Newsletter bestätigen",
    lead: (email) => `Noch ein Schritt, dann geht er an ${email}.`,
    submit: "Ja, ich möchte den Newsletter",
    spentTitle: "Dieser Link gilt nicht mehr",
    spent:
      "Er wurde schon verwendet oder ist abgelaufen. Falls Sie noch nicht bestätigt haben, fordern Sie einen neuen an.",
    doneTitle: "Sie sind eingetragen",
    done: "Die nächste Ausgabe kommt in Ihr Postfach. Jede enthält einen Link zum Abbestellen.",
  },
  unsubscribe: {
    title: "Newsletter abbestellen",
    lead: (site) =>
      `Möchten Sie den Newsletter von ${site} abbestellen? Ihr Konto und ein etwaiges Abo bleiben bestehen.`,
    submit: "Abbestellen",
    doneTitle: "Sie haben den Newsletter abbestellt",
    done: "Wir senden Ihnen keine Newsletter mehr. E-Mails zu Anmeldung und Abrechnung erhalten Sie weiterhin.",
    badLink:
      "Dieser Link ist unvollständig. Nutzen Sie den Link in der E-Mail, oder schalten Sie den Newsletter in Ihren Einstellungen aus.",
  },
  joinAgain: "Erneut eintragen",
  suppressed: "An diese Adresse gehen keine Newsletter mehr, weil einer unzustellbar war oder als Spam gemeldet wurde.",
  mail: {
    test: "Test",
    online: "Auf der Website lesen",
    rest: "Dieser Artikel ist zu lang für eine E-Mail.",
    readRest: "Weiterlesen",
    seeOnline: "Auf der Website ansehen",
    picture: "Bild",
    diagram: "Diagramm",
    video: "Video",
    audio: "Audio",
    why: (site) => `Sie erhalten diese E-Mail, weil Sie Neuigkeiten von ${site} zugestimmt haben.`,
  },
};
