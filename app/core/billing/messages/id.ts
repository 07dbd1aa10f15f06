import type { Messages } from "~/platform/i18n/catalogue";
import { notices } from "./notices/id";

export const billing: Messages["billing"] = {
  features: {
    "article:preview": () => "Artikel dan pelajaran gratis, serta pratinjau konten lainnya",
    "article:full": () => "Semua artikel secara lengkap",
    "templates:download": () => "Unduh semua templat",
    "course:library": () => "Semua kursus",
    "team:seats": ({ seats }) => `${seats} kursi, termasuk Anda`,
    "review:request": ({ reviewsPerMonth }) => `${reviewsPerMonth} tinjauan atas karya Anda per bulan`,
    "training:assets": () => "Lokakarya tim dan catatan sesi konsultasi",
  },
  price: {
    everyDays: (money, count) => (count === 1 ? `${money} per hari` : `${money} setiap ${count} hari`),
    everyMonths: (money, count) => (count === 1 ? `${money} per bulan` : `${money} setiap ${count} bulan`),
    everyYears: (money, count) => (count === 1 ? `${money} per tahun` : `${money} setiap ${count} tahun`),
    plusTax: (money) => `${money} belum termasuk pajak`,
    variable: "sesuai faktur",
  },
  pricing: {
    heading: "Pilih paket Anda",
    lead: "Semuanya langsung terbuka setelah Anda membayar. Ganti paket atau batalkan kapan saja.",
    interval: "Periode tagihan",
    intervals: { month: "Bulanan", year: "Tahunan" },
    per: { month: "per bulan", year: "per tahun" },
    currency: "Mata uang",
    free: "Gratis",
    noCard: "Tidak perlu kartu",
    cancelAnyTime: "Batalkan kapan saja",
    saving: (money) => `Hemat ${money} dibanding bayar bulanan`,
    trial: (count) => `Gratis selama ${count} hari`,
    discount: {
      month: (payments, usual) =>
        payments === null
          ? `Bukan ${usual}, selama Anda berlangganan`
          : `Untuk ${payments} bulan pertama, lalu ${usual} per bulan`,
      year: (payments, usual) =>
        payments === null
          ? `Bukan ${usual}, selama Anda berlangganan`
          : `Untuk ${payments} tahun pertama, lalu ${usual} per tahun`,
    },
    deferred: (date) => `Anda sudah punya aksesnya, jadi pembayaran pertama baru pada ${date}`,
    heldUntil: (date) => `Anda sudah punya aksesnya sampai ${date}`,
    heldForGood: "Anda sudah punya aksesnya secara gratis, tanpa batas waktu",
    browse: "Mulai membaca",
    current: "Paket Anda",
    choose: (plan) => `Pilih ${plan}`,
    switchTo: (plan) => `Beralih ke ${plan}`,
    startTrial: (plan) => `Coba ${plan} gratis`,
    questions: (graceDays) => [
      {
        question: "Bagaimana cara membatalkan langganan?",
        answer:
          "Lewat halaman tagihan, tanpa perlu menghubungi siapa pun. Akses Anda tetap berlaku hingga akhir periode yang sudah dibayar.",
      },
      {
        question: "Bisakah saya mengganti paket nanti?",
        answer: "Bisa. Perubahan langsung berlaku, dan sisa waktu yang sudah Anda bayar akan diperhitungkan.",
      },
      {
        question: "Bagaimana jika pembayaran gagal?",
        answer: `Kami akan mengirim email, dan Anda punya waktu ${graceDays} hari untuk membayar sebelum konten berbayar dikunci.`,
      },
    ],
  },
  problems: {
    unknownPlan: "Paket tersebut tidak tersedia.",
    unknownInterval: "Paket tersebut tidak tersedia untuk periode tagihan itu.",
    unknownCurrency: "Mata uang tersebut tidak tersedia.",
    subscribed: "Anda sudah berlangganan. Ubah langganan di halaman tagihan.",
    noCustomer: "Tagihan baru bisa dikelola setelah Anda memilih paket.",
    checkoutUnavailable:
      "Maaf, halaman pembayaran tidak dapat dibuka saat ini. Anda tidak dikenai biaya. Silakan coba lagi dalam beberapa menit.",
    checkoutRefused:
      "Maaf, produk ini sedang tidak dapat dibeli. Anda tidak dikenai biaya, dan pemilik situs sudah diberi tahu.",
    portalRefused:
      "Maaf, tagihan sedang tidak dapat dibuka. Akses Anda tidak terpengaruh, dan pemilik situs sudah diberi tahu.",
    otherCurrency:
      "Langganan Anda sebelumnya belum berakhir, sehingga langganan baru harus memakai mata uang yang sama. Pilih mata uang itu, atau batalkan dulu langganan sebelumnya di halaman tagihan.",
    otherAccount:
      "Akun lain sudah memiliki langganan yang ditagihkan ke alamat Anda. Jika Anda pernah mengganti alamat, masuklah dengan alamat sebelumnya. Anda tidak dikenai biaya, dan pemilik situs sudah diberi tahu.",
    customTerms:
      "Langganan Anda memiliki ketentuan khusus, sehingga paketnya tidak dapat diganti di sini. Silakan hubungi kami.",
    currencyDropped:
      "Paket tidak lagi dijual dalam mata uang langganan Anda, sehingga tidak dapat diganti. Langganan tetap berjalan, dan Anda dapat membatalkannya di halaman tagihan.",
    hasTime:
      "Anda masih memiliki paket ini lebih dari dua tahun. Anda dapat berlangganan setelah sisanya kurang dari dua tahun.",
    codeRefused:
      "Kode ini tidak dapat dipakai untuk paket itu, jadi harga normal yang ditampilkan. Anda tidak dikenai biaya.",
    planHeld:
      "Saat ini Anda sudah memiliki paket itu, jadi menggantinya membuat Anda membayar dua kali. Gantilah setelah masa itu berakhir, atau batalkan langganan di halaman tagihan.",
    unpaidTime: "Paket dapat diganti setelah periode yang sedang berjalan dibayar.",
    portalUnavailable:
      "Maaf, tagihan tidak dapat dibuka saat ini. Akses Anda tidak terpengaruh. Silakan coba lagi dalam beberapa menit.",
  },
  success: {
    processing: {
      title: "Memproses pembayaran Anda",
      body: "Hanya perlu beberapa detik. Halaman akan berlanjut secara otomatis.",
    },
    slow: {
      title: "Masih diproses",
      body: "Prosesnya lebih lama dari biasanya. Anda tidak perlu membayar lagi: kami akan mengirim email begitu akses Anda terbuka.",
    },
    awaitingBank: {
      title: "Pembayaran Anda sedang diproses",
      body: "Debit bank bisa memakan waktu beberapa hari. Anda tidak perlu membayar lagi: kami akan mengirim email begitu pembayaran diterima.",
    },
    unpaid: {
      title: "Tidak ada pembayaran",
      body: "Proses pembayaran tidak diselesaikan, dan Anda tidak dikenai biaya.",
    },
    failed: { title: "Langganan ini tidak aktif", body: "Lihat penyebab dan langkah selanjutnya di halaman tagihan." },
    notTheirs: "Pembayaran ini bukan milik akun yang sedang Anda gunakan.",
    toBilling: "Buka tagihan",
  },
  settings: {
    title: "Tagihan",
    status: {
      none: "Tidak berlangganan",
      active: "Aktif",
      trial: "Uji coba",
      cancelled: "Dibatalkan",
      processing: "Diproses",
      paymentFailed: "Pembayaran gagal",
      overdue: "Lewat jatuh tempo",
      suspended: "Ditangguhkan",
      ended: "Berakhir",
    },
    explain: {
      free: "Anda dapat membaca semua konten gratis dan pratinjau konten lainnya.",
      active: "Langganan Anda aktif dan diperpanjang secara otomatis.",
      trial: "Uji coba Anda sedang berjalan. Batalkan sebelum berakhir agar tidak dikenai biaya.",
      cancelled:
        "Anda tidak akan ditagih lagi, dan akses tetap berlaku hingga tanggal di bawah. Pembatalan dapat diurungkan lewat “Kelola tagihan”.",
      processing:
        "Bank Anda sedang memproses pembayaran, yang bisa memakan waktu beberapa hari. Anda tidak perlu membayar lagi.",
      endScheduled: "Langganan Anda diperpanjang seperti biasa hingga tanggal berakhirnya.",
      invoiced: "Anda membayar lewat faktur, dan ada satu faktur yang menunggu.",
      notCharged: "Anda tidak ditagih selama sanggahan berlangsung.",
      collectionPaused: "Pembayaran Anda dijeda, dan akses Anda tetap berlaku.",
      deferred:
        "Anda baru membayar setelah masa akses yang sudah Anda miliki berakhir. Batalkan sebelum itu agar tidak dikenai biaya.",
      gift: "Paket ini adalah hadiah dan tidak diperpanjang.",
      giftTakenBack: "Hadiah ini telah berakhir karena pembayarannya dikembalikan atau disengketakan.",
      complimentary: "Anda mendapatkan paket ini secara gratis.",
    },
    unknownPlan: "Langganan",
    price: "Harga",
    listPrice: "Harga yang tertera belum dipotong diskon. Faktur Anda ada di “Kelola tagihan”.",
    discounted: "Pembayaran berikutnya sudah dipotong diskon Anda. Faktur Anda ada di “Kelola tagihan”.",
    followOn: "Jika berlangganan, Anda baru membayar saat masa ini berakhir.",
    nextPayment: "Pembayaran berikutnya",
    amountDue: "Jumlah tagihan",
    dueOn: "Jatuh tempo pada",
    renewsOn: "Diperpanjang pada",
    firstPayment: "Pembayaran pertama pada",
    endsOn: "Berakhir pada",
    endedOn: "Telah berakhir pada",
    manage: "Kelola tagihan",
    updateCard: "Perbarui kartu",
    bankAsks: "Bank meminta Anda mengonfirmasi pembayaran ini.",
    choosePlan: "Lihat paket",
  },
  whyEnded: {
    paid: "Langganan Anda dibatalkan, dan periode yang sudah dibayar telah habis.",
    trial: "Uji coba Anda telah berakhir.",
    deferred: "Langganan Anda berakhir sebelum pembayaran pertama.",
    gift: "Masa hadiah Anda telah berakhir.",
    complimentary: "Akses gratis Anda telah berakhir.",
    seat: "Paket tim Anda telah berakhir. Kursi Anda aktif kembali jika tim berlangganan lagi.",
    seat_unpaid:
      "Kursi Anda ditangguhkan karena pembayaran tim gagal. Kursi aktif kembali setelah pembayaran dilunasi.",
    seat_suspended:
      "Kursi Anda ditangguhkan karena tim tidak memiliki paket aktif yang mencakup kursi. Kursi aktif kembali bersama paketnya.",
    seat_over_limit: "Kursi Anda ditangguhkan karena jumlah anggota tim melebihi jumlah kursi.",
    seat_ended: "Anda bukan lagi anggota tim.",
    cancelled: "Langganan Anda dibatalkan dan telah berakhir.",
    processing: "Pembayaran Anda belum diterima.",
    payment_failed: "Konten berbayar dikunci karena pembayaran gagal.",
    invoice_overdue: "Konten berbayar dikunci karena ada faktur yang lewat jatuh tempo.",
    never_paid: "Pembayaran pertama tidak berhasil, sehingga langganan tidak dimulai.",
    paused: "Langganan Anda dijeda.",
    disputed: "Akses Anda ditangguhkan karena ada pembayaran yang disanggah melalui bank Anda.",
    refunded: "Dana Anda telah dikembalikan.",
    unknown_price: "Langganan ini bukan untuk salah satu paket kami. Pemilik situs sudah diberi tahu.",
    unknown_status: "Kami tidak dapat memastikan bahwa langganan ini sudah dibayar. Silakan hubungi kami.",
  },
  debt: {
    label: "Tagihan belum dibayar",
    payNow: "Bayar sekarang",
    failed: "Pembayaran terakhir Anda gagal.",
    overdue: "Faktur Anda sudah lewat jatuh tempo.",
    continues: (until) => `Akses Anda tetap berlaku hingga ${until}.`,
    planContinues: (plan, until) => `${plan} tetap terbuka hingga ${until}.`,
    paidUntil: (plan, until) => `Anda sudah membayar ${plan} hingga ${until}, dan tetap memilikinya sampai saat itu.`,
    payForPeriod: (until) =>
      `Langganan Anda telah berakhir. Bayar fakturnya untuk mendapat akses hingga ${until} tanpa perpanjangan.`,
    cancelled: (plan, date) => `${plan} tidak akan diperpanjang, dan langganan berakhir pada ${date}.`,
    stillOwed: "Pembayaran yang tertunggak tetap harus dilunasi.",
    orSubscribe: "Atau mulai langganan baru sebagai gantinya.",
    noRenewal:
      "Langganan Anda telah berakhir dan tidak diperpanjang. Anda dapat berlangganan lagi setelah masa yang dibayar habis.",
  },
  uncovered: {
    subject: (site) => `Langganan Anda di ${site} tidak jadi dimulai`,
    body: "Langganan Anda sedang menunggu berakhirnya masa akses yang sudah Anda miliki. Masa itu dipersingkat, jadi kami mengakhiri langganan tersebut tanpa biaya. Anda dapat berlangganan lagi kapan saja.",
  },
  agreed: (time) => `Pada ${time} Anda menyetujui ketentuan ini:`,
  signInHint: (email) => `Untuk membaca, masuklah dengan ${email}. Anda tidak memerlukan kata sandi.`,
  notices,
};
