import type { Messages } from "~/platform/i18n/catalogue";

export const offers: Messages["offers"] = {
  applied: (code) => `Kode ${code} memberi Anda harga diskon di bawah ini.`,
  validUntil: (time) => `Kode berlaku sampai ${time}.`,
  normalPrices: (why) => `${why} Harga normal yang ditampilkan.`,
  problems: {
    unknown: "Kode itu tidak ada.",
    usedUp: "Kuota kode ini sudah habis.",
    expired: "Kode ini sudah kedaluwarsa.",
    notYours: "Kode ini hanya untuk satu anggota. Jika itu Anda, masuklah lalu buka lagi tautannya.",
    subscribed: "Kode ini untuk langganan baru, dan Anda sudah berlangganan.",
    firstTimeOnly: "Kode ini hanya untuk pembelian pertama.",
    inapplicable:
      "Kode ini tidak berlaku untuk harga-harga ini. Mungkin kodenya untuk periode tagihan atau mata uang lain, atau tidak berlaku sampai pembayaran pertama Anda.",
    unchecked: "Kami belum dapat memeriksa kode ini. Anda dapat memasukkannya di halaman pembayaran.",
    tooMany: "Terlalu banyak kode yang dicoba.",
  },
  ending: {
    subject: (site) => `Diskon Anda di ${site} segera berakhir`,
    body: (plan, date, price) => `Diskon Anda akan berakhir. Mulai ${date}, biaya ${plan} adalah ${price}.`,
    toStay:
      "Untuk melanjutkan, Anda tidak perlu melakukan apa pun. Anda dapat mengganti paket atau membatalkan sebelum tanggal itu.",
  },
};
