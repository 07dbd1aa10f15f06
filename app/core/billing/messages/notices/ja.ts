import type { Messages } from "~/platform/i18n/catalogue";

export const notices: Messages["billing"]["notices"] = {
  welcome: {
    subject: ({ site }) => `${site}へようこそ`,
    body: ({ plan }) => [
      `ご登録ありがとうございます。${plan}のすべてのコンテンツをご利用いただけます。`,
      "請求書の確認、プランの変更、解約は、お支払いページから行えます。",
    ],
    action: "記事を読む",
  },
  paymentFailed: {
    subject: ({ site }) => `【${site}】お支払いに失敗しました`,
    body: ({ plan }) => [`${plan}のお支払いを完了できませんでした。`],
    action: "お支払いページへ",
  },
  invoiceOverdue: {
    subject: ({ site }) => `【${site}】請求書のお支払い期日を過ぎています`,
    body: ({ plan }) => [`${plan}の請求書について、期日までのお支払いを確認できませんでした。`],
    action: "お支払いページへ",
  },
  authenticationNeeded: {
    subject: ({ site }) => `【${site}】お支払いの承認をお願いします`,
    body: ({ plan }) => [`${plan}のお支払いについて、金融機関がご本人による承認を求めています。`],
    action: "お支払いページへ",
  },
  graceEnding: {
    subject: ({ site }) => `【${site}】まもなくご利用が終了します`,
    body: ({ plan, date }) => [`${plan}のお支払いを確認できていないため、${date}にご利用が終了します。`],
    action: "お支払いページへ",
  },
  accessEnded: {
    subject: ({ site }) => `【${site}】ご利用が終了しました`,
    body: ({ why }) => [why, "アカウントと学習の進捗は保存されていますので、いつでも再開していただけます。"],
    action: "お支払いページへ",
  },
  paymentRecovered: {
    subject: ({ site }) => `【${site}】お支払いが完了しました`,
    body: ({ plan }) => [`お支払いいただき、ありがとうございます。${plan}のすべてのコンテンツをご利用いただけます。`],
    action: "続きを読む",
  },
  trialEnding: {
    subject: ({ site }) => `【${site}】まもなく無料体験が終了します`,
    body: ({ plan, price, date }) => [
      `無料体験は${date}に終了します。以降、${plan}の料金は${price}です（割引がある場合は差し引かれます）。`,
      "継続される場合、お手続きは不要です。終了日より前に解約すれば、料金はかかりません。",
    ],
    action: "お支払いページへ",
  },
  firstPaymentComing: {
    subject: ({ site }) => `【${site}】まもなく初回のお支払いです`,
    body: ({ plan, price, date }) => [
      `すでにお持ちのご利用期間がまもなく終わります。${date}以降、${plan}の料金は${price}です（割引がある場合は差し引かれます）。`,
      "継続される場合、お手続きは不要です。その日より前に解約すれば、料金はかかりません。",
    ],
    action: "お支払いページへ",
  },
  renewalComing: {
    subject: ({ site }) => `【${site}】まもなくメンバーシップが更新されます`,
    body: ({ plan, price, date }) => [
      `${plan}は${date}に更新されます。料金は${price}です（割引がある場合は差し引かれます）。`,
      "継続される場合、お手続きは不要です。更新日より前であれば、プランの変更や解約ができます。",
    ],
    action: "お支払いページへ",
  },
  cancellationConfirmed: {
    subject: ({ site }) => `【${site}】解約を承りました`,
    body: ({ plan, date }) => [
      `${plan}は今後更新されません。${date}までは引き続きご利用いただけます。`,
      "それまでの間は、お支払いページから解約を取り消せます。",
    ],
    action: "お支払いページへ",
  },
  endScheduled: {
    subject: ({ site }) => `【${site}】メンバーシップの終了日が設定されました`,
    body: ({ plan, date }) => [`${plan}は${date}に終了します。それまでは通常どおり更新され、料金が請求されます。`],
    action: "お支払いページへ",
  },
};
