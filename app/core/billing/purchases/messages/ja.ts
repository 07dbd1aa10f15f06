import type { Messages } from "~/platform/i18n/catalogue";

export const purchases: Messages["purchases"] = {
  offer: {
    title: { course: "このコースを購入", template: "このテンプレートを購入" },
    body: "1回のお支払いで、ずっとご利用いただけます。",
    buy: (price) => `${price}で購入`,
    orPlan: (plan) => `または${plan}ですべてを利用する`,
    disputed: {
      title: "この商品のご利用は停止中です",
      body: "お支払いについて、金融機関に異議が申し立てられています。",
    },
    toLibrary: "購入品を見る",
  },
  buy: {
    otherCurrencies: "別の通貨で支払う",
    notOnSale: "このコンテンツは単品では販売していません。",
    back: "戻る",
  },
  library: {
    title: "購入品",
    empty: "単品で購入したコースやテンプレートが、領収書とともにここに表示されます。",
    browse: "テンプレートを見る",
    boughtOn: "購入日",
    price: "価格",
    refunded: "返金額",
    open: "開く",
    receipt: "領収書",
    noReceipt: "このご購入の領収書はありません。",
    gone: "このコンテンツは現在掲載されていません。お手数ですが、お問い合わせください。",
    status: {
      paid: "購入済み",
      pending: "処理中",
      failed: "お支払い失敗",
      refunded: "返金済み",
      disputed: "停止中",
      chargedBack: "終了",
    },
    explain: {
      paid: "プランの有無にかかわらず、ずっとご利用いただけます。",
      pending: "金融機関でお支払いを処理しています。数日かかることがありますが、再度のお支払いは不要です。",
      failed: "お支払いは完了しませんでした。料金は請求されていません。",
      refunded: "返金されたため、この商品のご利用は終了しました。",
      disputed: "お支払いについて、金融機関に異議が申し立てられています。解決するまで、この商品のご利用を停止します。",
      chargedBack: "金融機関がお支払いを取り消したため、この商品のご利用は終了しました。",
    },
  },
  wareRestored: {
    subject: (title) => `「${title}」への異議が解決しました`,
    body: (title) => `お支払いへの異議が解決し、「${title}」は再び有効になりました。`,
  },
  notices: {
    paid: {
      subject: (title) => `「${title}」のご購入が完了しました`,
      body: (title) =>
        `ご購入ありがとうございます。「${title}」は今後ずっとご利用いただけます。アカウントの「購入品」からご覧ください。`,
      action: "開く",
    },
    failed: {
      subject: (title) => `「${title}」のお支払いに失敗しました`,
      body: (title) => `「${title}」のお支払いが金融機関で処理されませんでした。もう一度お試しいただけます。`,
      action: "もう一度試す",
    },
    refunded: {
      subject: (title) => `「${title}」の代金を返金しました`,
      body: (title) => `「${title}」の代金を全額返金しました。これにより、この商品のご利用は終了します。`,
      action: "購入品を見る",
    },
    disputed: {
      subject: (title) => `「${title}」のご利用を停止しています`,
      body: (title) =>
        `「${title}」のお支払いについて、金融機関に異議が申し立てられています。解決するまで、ご利用を停止します。`,
      action: "購入品を見る",
    },
    restored: {
      subject: (title) => `「${title}」のご利用を再開しました`,
      body: (title) => `お支払いへの異議申し立てが解決し、「${title}」を再びご利用いただけるようになりました。`,
      action: "開く",
    },
  },
};
