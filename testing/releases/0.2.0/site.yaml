name: The Practice
tagline:
  en: Run an independent business that lasts
  de: Selbstständig arbeiten, auf Dauer erfolgreich
  ja: 独立した仕事を、長く続く事業に
  hi: अपना ऐसा कारोबार चलाएँ जो लंबा चले
  id: Bangun usaha mandiri yang bertahan lama
description:
  en: Courses, articles and working templates on pricing, proposals and cash flow,
    for people who sell their own skill.
  de: Kurse, Artikel und praxistaugliche Vorlagen zu Preisen, Angeboten und
    Liquidität, für alle, die von ihrem Können leben.
  ja: 自分のスキルで仕事をする人のための、価格設定・提案・資金繰りのコース、記事、すぐに使えるテンプレート。
  hi: अपने हुनर से कमाने वालों के लिए कीमत तय करने, प्रस्ताव लिखने और कैश फ़्लो पर
    कोर्स, लेख और काम के टेम्पलेट।
  id: Kursus, artikel, dan templat siap pakai tentang harga, proposal, dan arus
    kas, bagi Anda yang hidup dari keahlian sendiri.
owners:
  - owner@example.com
graceDays: 3
timeZone: UTC
languages:
  - en
  - de
  - ja
  - hi
  - id
look:
  accent: "#1f6f5c"
markets:
  - de
  - uk
  - us
  - jp
  - in
seller:
  name: The Practice (sample seller)
  address: |-
    1 Sample Street
    00000 Sample Town
  email: seller@example.com
meters:
  exports:
    name:
      en: PDF exports
      de: PDF-Exporte
      ja: PDFエクスポート
      hi: PDF एक्सपोर्ट
      id: Ekspor PDF
    packs:
      small:
        units: 100
        prices:
          usd: 5
          eur: 5
          jpy: 500
          inr: 399
          idr: 39000
plans:
  free:
    name: Free
    description:
      en: See whether it is for you.
      de: Finden Sie heraus, ob es zu Ihnen passt.
      ja: まずは試してみたい方に。
      hi: देखें कि यह आपके काम का है या नहीं।
      id: Lihat dulu apakah cocok untuk Anda.
    features:
      - article:preview
  pro:
    name: Pro
    description:
      en: The whole library, for one person.
      de: Die ganze Bibliothek, für eine Person.
      ja: ライブラリのすべてを、おひとりで。
      hi: पूरी लाइब्रेरी, एक व्यक्ति के लिए।
      id: Seluruh pustaka, untuk satu orang.
    features:
      - article:full
      - templates:download
      - course:library
    allowances:
      exports: 50
    trialDays: 0
    prices:
      month:
        usd: 19
        eur: 19
        jpy: 1980
        inr: 1499
        idr: 149000
      year:
        usd: 190
        eur: 190
        jpy: 19800
        inr: 14999
        idr: 1490000
  studio:
    name: Studio
    description:
      en: For a small team that wants a second opinion.
      de: Für kleine Teams, die eine zweite Meinung möchten.
      ja: 第三者の意見がほしい少人数のチームに。
      hi: दूसरी राय चाहने वाली छोटी टीम के लिए।
      id: Untuk tim kecil yang butuh pendapat kedua.
    features:
      - article:full
      - templates:download
      - course:library
      - team:seats
      - review:request
      - training:assets
    seats: 5
    reviewsPerMonth: 2
    allowances:
      exports: 250
    trialDays: 0
    prices:
      month:
        usd: 99
        eur: 99
        jpy: 9800
        inr: 7999
        idr: 799000
      year:
        usd: 990
        eur: 990
        jpy: 98000
        inr: 79999
        idr: 7990000
